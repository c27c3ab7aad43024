using Ledger.Domain.Inputs;
using Ledger.UseCases.Operations;

namespace Ledger.UseCases.Reporting;

/// <summary>One step of a series, or one timed fact, as the report of inputs shows it.</summary>
internal sealed record InputRow(
    SeriesKey Key,
    Interval Interval,
    decimal? Value,
    string? Unit,
    string? Currency = null,
    decimal? Received = null,
    string? Id = null,
    string? Note = null
)
{
    public static InputRow From(SeriesKey key, MarketDay day, DayInterval interval, Reading reading)
    {
        var row = new InputRow(key, day.At(interval), reading.ToDecimal(), key.Kind.Unit);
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

    public static InputRow From(string table, MarketDay day, Cells cells)
    {
        var key = new SeriesKey(
            new(Filters.KindOf(table), "MW"),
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
            ?? (
                table is FactTables.Publications or FactTables.NettingPublications
                    ? $"at {cells["published_at"]}"
                    : null
            )
            ?? (
                cells.Find("activated_at") is { } time ? $"activated at {time}"
                : (cells.Find("bid_price") ?? cells.Find("price")) is { } price ? $"bid at {price} EUR/MWh"
                : cells.Find("price_per_mw_h") is { } reserve ? $"bid at {reserve} EUR/MW/h"
                : null
            );
        var (value, unit) = table == FactTables.AcceptedVolumes ? (cells["mwh"], "MWh") : (power, "MW");
        return new(
            key,
            day.At(day.Clip(FactTables.IntervalOf(table, cells))),
            value is null ? null : decimal.Parse(value),
            value is null ? null : unit,
            Received: cells.Find("mw_received") is { } received ? decimal.Parse(received) : null,
            Id: cells["id"],
            Note: note
        );
    }
}
