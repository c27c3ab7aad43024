using Ledger.Formats.Sheets;
using Ledger.Formats.Values;

namespace Ledger.Formats.Tables;

/// <summary>Gives the response that one area provides to another's frequency.</summary>
internal sealed class FrequencyResponseTable()
    : OwnTable(
        "frequency response",
        required:
        [
            new("provider", "EE"),
            new("receiver", "FI"),
            Start,
            End,
            new("mw_per_hz", "400"),
            new("frequency_hz", "49.97"),
        ],
        optional: []
    )
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["provider", "receiver"],
            () => new(SeriesKind.Response, Route: sheet.Route("provider", "receiver")),
            new ValueColumn("mw_per_hz", SeriesKind.Response, Bounds.Response),
            new ValueColumn("frequency_hz", SeriesKind.Frequency, Bounds.Frequency)
        );
}
