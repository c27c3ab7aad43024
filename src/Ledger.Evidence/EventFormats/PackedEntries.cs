namespace Ledger.Evidence.EventFormats;

/// <summary>A day's entries as bytes. Equal entries give equal bytes, so their hash is the digest of a run's postings.</summary>
public static class PackedEntries
{
    private const int HasEnergy = 1;
    private const int HasPrice = 2;

    public static Digest DigestOf(IReadOnlyList<Entry> entries) => Digest.Of(Pack(entries));

    public static byte[] Pack(IReadOnlyList<Entry> entries)
    {
        var bytes = new VarintWriter(entries.Count * 40);
        Dictionary<Product, int> products = [];
        Dictionary<Account, int> accounts = [];
        bytes.Unsigned(entries.Count);
        foreach (var entry in entries)
        {
            if (IsFirstUse(bytes, products, entry.Product))
                bytes.Text(entry.Product.Code);
            bytes.Unsigned(entry.Period.Start);
            bytes.Unsigned(entry.Period.Seconds);
            bytes.Unsigned(entry.Postings.Count);
            foreach (var (account, amount, energy, price) in entry.Postings)
            {
                if (IsFirstUse(bytes, accounts, account))
                {
                    foreach (
                        var text in (ReadOnlySpan<string?>)
                            [
                                account.Party.Code,
                                account.Component.Code,
                                account.Area?.Code,
                                account.Route?.From.Code,
                                account.Route?.To.Code,
                            ]
                    )
                        bytes.Text(text);
                }
                bytes.Unsigned((energy is null ? 0 : HasEnergy) | (price is null ? 0 : HasPrice));
                bytes.Signed(amount.Cents);
                if (energy is { } volume)
                    bytes.Signed(volume.Joules);
                if (price is { } micros)
                    bytes.Signed(micros);
            }
        }
        return bytes.ToArray();
    }

    public static IReadOnlyList<Entry> Unpack(ReadOnlySpan<byte> packed)
    {
        var bytes = new VarintReader(packed);
        List<Product> products = [];
        List<Account> accounts = [];
        var entries = new Entry[bytes.Count()];
        for (var index = 0; index < entries.Length; index++)
        {
            var product = bytes.Int();
            if (product == products.Count)
                products.Add(new(bytes.Text()!));
            var (start, seconds, postings) = (bytes.Int(), bytes.Int(), new Posting[bytes.Count()]);
            for (var line = 0; line < postings.Length; line++)
            {
                var account = bytes.Int();
                if (account == accounts.Count)
                    accounts.Add(ReadAccount(ref bytes));
                var flags = bytes.Int();
                postings[line] = new(
                    accounts[account],
                    new(bytes.Signed()),
                    (flags & HasEnergy) != 0 ? new(bytes.Signed()) : null,
                    (flags & HasPrice) != 0 ? bytes.Signed() : null
                );
            }
            entries[index] = new(products[product], new(start, start + seconds), postings);
        }
        return entries;
    }

    private static Account ReadAccount(ref VarintReader bytes)
    {
        var (party, component, area, from, to) = (
            bytes.Text()!,
            bytes.Text()!,
            bytes.Text(),
            bytes.Text(),
            bytes.Text()
        );
        return new(
            new(party),
            new(component),
            area is null ? null : new(area),
            from is null ? null : new(new(from), new(to!))
        );
    }

    /// <summary>Writes the number of a name. Names are numbered as they come, and spelled out after their first use.</summary>
    private static bool IsFirstUse<T>(VarintWriter bytes, Dictionary<T, int> numbers, T name)
        where T : notnull
    {
        var isNew = !numbers.TryGetValue(name, out var number);
        bytes.Unsigned(isNew ? numbers[name] = numbers.Count : number);
        return isNew;
    }
}
