namespace Ledger.Formats.Headers;

/// <summary>Lists the words that people head the ledger's columns with, in English, German and French.</summary>
internal static class Vocabulary
{
    /// <summary>Stands for a word such as <c>Value</c>, which may mean the value of any table.</summary>
    public const string Value = "value*";

    /// <summary>Stands for a word such as <c>Period</c>, whose cells show whether it means a time or an interval.</summary>
    public const string AnyTime = "time*";

    // Each line has a column, its English words, and after the bar its German and French ones. A word that has several
    // lines means the first of those columns that fits.
    private const string Lines = """
        product: producttype | produkt produit regelenergieart regelleistungsart
        area: zone biddingzone pricearea pricezone controlarea country bzn mba | gebiet gebotszone regelzone preiszone land pays zonedeprix
        from: fromarea areafrom outarea source origin exporter | von vongebiet quelle de depuis origine
        to: toarea areato inarea destination importer | nach nachgebiet ziel vers a
        border: direction route | grenze richtung frontiere sens
        start: from begin starttime timefrom fromtime datetimefrom deliverystart periodstart intervalstart startdatetime starttimestamp | von ab beginn anfang startzeit zeitvon uhrzeitvon lieferbeginn de debut heurededebut heuredebut
        end: to until endtime timeto totime datetimeto deliveryend periodend intervalend enddatetime endtimestamp hourending periodending intervalending | bis ende endzeit zeitbis uhrzeitbis lieferende a fin heuredefin heurefin
        time*: time timestamp datetime interval timeinterval period deliveryperiod mtu isp ptu slot quarter quarterhour qh hour hours | zeit uhrzeit zeitstempel zeitpunkt datumzeit datumuhrzeit zeitraum intervall zeitintervall zeitscheibe viertelstunde stunde heure horodate horodatage dateheure dateetheure intervalle periode plage creneau quartdheure
        quarter: quarter quarterhour qh isp ptu | viertelstunde quartdheure
        hour: hour hours hourending | stunde heure
        date: day deliveryday deliverydate startdate datefrom | datum tag liefertag lieferdatum startdatum datumvon jour datededebut datedebut
        end_date: enddate dateto | enddatum datumbis datedefin datefin
        resolution: resolutioncode duration | auflosung dauer duree pas
        time_zone: timezone tz zone | zeitzone fuseau fuseauhoraire
        unit: units uom | einheit unite
        currency: ccy | wahrung waehrung whg devise monnaie
        direction: updown posneg | richtung sens
        price: prices | preis preise prix
        value*: value values flow flows volume quantity power energy exchange | wert werte fluss lastfluss menge leistung energie arbeit austausch valeur flux quantite puissance echange
        mw_received: received | empfangen recu
        import_mwh: imports | einfuhr importation
        export_mwh: exports | ausfuhr exportation
        demand_mw: | bedarf besoin demande
        limit_mw: | grenzwert limite
        per_eur: rate exchangerate | kurs wechselkurs taux tauxdechange cours
        amount_eur: | betrag montant
        id: | kennung identifiant
        party: | partei partie
        tso: | unb uenb grt
        share: | anteil part quotepart
        requested_by: requester | angefordertvon anforderer demandepar demandeur
        reason: | grund begrundung motif raison
        valid_from: startdate effectivefrom effectivedate | gultigab gultigvon gueltigab gueltigvon valabledu valideapartirdu validedu
        valid_to: validuntil enddate expiry expirydate | gultigbis gueltigbis valableau valablejusquau valideau
        area_a: | gebieta zonea
        area_b: | gebietb zoneb
        """;

    private static readonly List<Word> Words =
    [
        .. from line in Lines.Split('\n')
        let parts = line.Split([':', '|'])
        from language in (int[])[1, 2]
        from word in parts[language].Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select new Word(word, parts[0], IsContinental: language == 2),
    ];

    private static readonly ILookup<string, Word> ByText = Words.ToLookup(word => word.Text);

    /// <param name="name">A heading's name in its bare spelling.</param>
    public static IEnumerable<string> MeaningsOf(string name) =>
        ByText[WithoutAccents(name)].Select(word => word.Column);

    /// <summary>Tells whether a name is German or French, and not English too.</summary>
    public static bool IsContinental(string name) =>
        ByText[WithoutAccents(name)].ToList() is [_, ..] words && words.TrueForAll(word => word.IsContinental);

    private static string WithoutAccents(string name) =>
        string.Concat(
            name.Select(letter => "àâäçéèêîöôüû".IndexOf(letter) is >= 0 and var index ? "aaaceeeioouu"[index] : letter)
        );

    private sealed record Word(string Text, string Column, bool IsContinental);
}
