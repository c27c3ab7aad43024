using Ledger.App.Wording;
using Ledger.UseCases.Disputing;
using Ledger.UseCases.Operations;

namespace Ledger.App.Pages.Shared;

/// <summary>A page whose actions open or change a dispute, and then lead to that dispute.</summary>
public abstract class CasePage : LedgerPage
{
    /// <summary>Carries out a command that answers with disputes, and keeps all its notices for the next page.</summary>
    /// <returns>The address of the first dispute.</returns>
    protected async Task<string?> ChangeCaseAsync(ICommand command)
    {
        var report = await SendAsync(command);
        var disputes = await report
            .Rows.Select(values => new Row(report.Columns, values)["dispute"])
            .Distinct()
            .ToListAsync(Session.Cancellation);

        // The dispute's own page says these two by itself.
        var notices = Reader.Pages.Word(
            report.Notices.Where(notice => notice is not (DisputeIsOverdue or EffectOnParty))
        );
        if (disputes.Count > 1)
            notices.Insert(
                0,
                $"The differences belong to several statements, and gave the disputes {Phrases.List(disputes)}."
            );
        TempData[FlashKey] = notices.Count == 0 ? "Recorded." : string.Join(' ', notices);
        return Link($"/disputes/{disputes[0]}");
    }
}
