using Ledger.Domain.Inputs;
using Ledger.Evidence.Log;
using Ledger.Formats.Reports;
using Ledger.Store;
using Ledger.UseCases.Days;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>Narrows the inputs to one kind, product or area.</summary>
public sealed record InputsChoice(string? Kind = null, string? Product = null, string? Area = null);

/// <summary>The series and timed facts in force. Equal neighbours are merged, and every step is cut at midnight.</summary>
public static class InputsReport
{
    private static readonly Columns<Row> Columns = new()
    {
        ["kind"] = row => row.Key.Kind.Code,
        ["product"] = row => row.Key.Product?.Code,
        ["area"] = row => row.Key.Area?.Code,
        ["from"] = row => row.Key.Route?.From.Code,
        ["to"] = row => row.Key.Route?.To.Code,
        ["direction"] = row => row.Key.Direction?.Code,
        ["start"] = row => row.Interval.Start,
        ["end"] = row => row.Interval.End,
        ["value"] = row => row.Value,
        ["currency"] = row => row.Currency,
        ["unit"] = row => row.Unit,
        ["mw_received"] = row => row.Received,
        ["party"] = row => row.Key.Party?.Code,
        ["id"] = row => row.Id ?? row.Key.Name,
        ["note"] = row => row.Note,
    };

    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        InputsChoice choice,
        LedgerDatabase ledger,
        OperationContext work
    ) => await AnswerAsync(query, choice, await ledger.AsOfAsync(query.AsOf, work.Cancellation), work);

    public static async Task<Report> AnswerAsync(
        ReportQuery query,
        InputsChoice choice,
        Snapshot snapshot,
        OperationContext work
    )
    {
        var days = await snapshot.DaysWithInputsAsync(query.Period);
        var rows = work.MapAsync("Reading", days, snapshot.InputsAsync)
            .SelectMany(inputs =>
            {
                var register = snapshot.RegisterOn(inputs.Day.Date);
                return inputs
                    .Keys(key => IsChosen(key, register))
                    .SelectMany(
                        key => inputs[key].Within(inputs.Day.Whole),
                        (key, step) => RowOf(key, inputs.Day, step.Interval, step.Reading)
                    )
                    .Concat(
                        FactTables
                            .Timed.SelectMany(inputs.Rows, (table, cells) => RowOf(table, inputs.Day, cells))
                            .Where(row => IsChosen(row.Key, register))
                    );
            });
        return Report.Of(query.Title("Inputs"), snapshot.At, rows, Columns) with
        {
            Notices = days.Count == 0 ? new Calendar(query.Period, []).Notices() : [],
        };

        bool IsChosen(SeriesKey key, DayRegister register)
        {
            var areas = key.Areas.ToList();
            return Fits(choice.Kind, key.Kind.Code)
                && Fits(choice.Product, key.Product?.Code)
                && (choice.Area is null || areas.Exists(area => Fits(choice.Area, area.Code)))
                && (
                    query.Party is null
                    || key.Party == query.Party
                    || areas.Exists(area => register.TsoOf(area) == query.Party)
                );
        }

        static bool Fits(string? wanted, string? code) =>
            wanted is null || wanted.Equals(code, StringComparison.OrdinalIgnoreCase);
    }

    private static Row RowOf(SeriesKey key, MarketDay day, DayInterval interval, Reading reading)
    {
        var row = new Row(key, day.At(interval), reading.ToDecimal(), key.Kind.Unit);
        if (key.Kind.IsPrice)
            return row with { Currency = reading.Label ?? "EUR", Unit = $"{reading.Label ?? "EUR"}/MWh" };
        if (key.Kind.Unit.StartsWith("EUR/MW", StringComparison.Ordinal))
            return row with { Currency = "EUR" };
        if (key.Kind == SeriesKind.NettedImport || key.Kind == SeriesKind.NettedExport)
            return row with { Value = (reading.Value * interval.Hours).ToDecimal(), Unit = "MWh" };
        if (key.Kind == SeriesKind.ProviderPayments)
            return row with { Value = (reading.Value * interval.Hours).ToDecimal(), Unit = "EUR", Currency = "EUR" };
        return reading.Label is { } label
            ? row with
            {
                Value = null,
                Unit = null,
                Note = label,
            }
            : row with
            {
                Received = reading.Detail?.Received is null ? null : reading.Received.ToDecimal(),
            };
    }

    private static Row RowOf(string table, MarketDay day, Cells cells)
    {
        var key = new SeriesKey(
            new(table.TrimEnd('s').Replace(' ', '-'), "MW"),
            table == FactTables.DirectActivations ? Product.MfrrDirect
                : cells.Find("product") is { } product ? new(product)
                : null,
            cells.Find("area") is { } area ? new(area) : null,
            cells.Find("from") is null ? null : FactTables.RouteOf(cells),
            cells.Find("direction") is { } direction ? new(direction) : null,
            cells.Find("requested_by") is { } party ? new(party) : null
        );
        var power = cells.Find("mw")
            ?? cells.Find("limit_mw")
            ?? cells.Find("set_limit_mw")
            ?? cells.Find("curtailed_mw");
        var note = cells.Find("reason")
            ?? (table == FactTables.Publications ? $"at {cells["published_at"]}" : null)
            ?? (
                cells.Find("activated_at") is { } time ? $"activated at {time}"
                : (cells.Find("bid_price") ?? cells.Find("price")) is { } price ? $"bid at {price} EUR/MWh"
                : cells.Find("price_per_mw_h") is { } reserve ? $"bid at {reserve} EUR/MW/h"
                : null
            );
        return new(
            key,
            day.At(day.Clip(FactTables.IntervalOf(table, cells))),
            power is null ? null : decimal.Parse(power),
            power is null ? null : "MW",
            Received: cells.Find("mw_received") is { } received ? decimal.Parse(received) : null,
            Id: cells["id"],
            Note: note
        );
    }

    private sealed record Row(
        SeriesKey Key,
        Interval Interval,
        decimal? Value,
        string? Unit,
        string? Currency = null,
        decimal? Received = null,
        string? Id = null,
        string? Note = null
    );
}
