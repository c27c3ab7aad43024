using Ledger.Domain.Inputs;
using Ledger.Domain.PlatformChecks.Allocations;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

internal sealed class ReserveDemandsTable()
    : Table("reserve demands", ["product", "direction", "area", "start", "end", "reserve_mw"], ["tolerance_mw"])
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["product", "direction", "area"],
            () =>
                new(
                    SeriesKind.ReserveDemand,
                    sheet["product"].OneOf(BidsTable.Products),
                    sheet["area"].Area(),
                    Direction: sheet["direction"].Direction()
                ),
            ("reserve_mw", SeriesKind.ReserveDemand, Bounds.PositivePower),
            ("tolerance_mw", SeriesKind.ToleranceBand, Bounds.PositivePower)
        );
}

internal sealed class AllocationLimitsTable()
    : Table(
        "allocation limits",
        ["from", "to", "start", "end", "fallback_mw"],
        ["available_mw", "max_share", "exchange_limit_mw"]
    )
{
    internal override Func<bool> RowReader(Sheet sheet)
    {
        var powers = sheet.Values(
            ["from", "to"],
            Key,
            ("fallback_mw", SeriesKind.FallbackCapacity, Bounds.PositivePower),
            ("available_mw", SeriesKind.AvailableCapacity, Bounds.PositivePower),
            ("exchange_limit_mw", SeriesKind.ExchangeLimit, Bounds.PositivePower)
        );
        var (shares, share) = (sheet.Series(["from", "to"], Key), sheet["max_share"]);
        return () =>
            powers()
            | (
                !share.IsEmpty
                && shares.Add(share.IsVoid ? Reading.Void : ConstraintRequestsTable.Exactly(share.Share()))
            );

        SeriesKey Key() => new(SeriesKind.MaxShare, Route: sheet.Route());
    }
}

internal sealed class ShadowPricesTable()
    : Table("shadow prices", ["element", "from", "to", "start", "end", "shadow_price", "sensitivity"], [])
{
    private static readonly Bounds Price = new(0, 1_000_000, "EUR/MW/h");
    private static readonly Bounds Sensitivity = new(-2, 2, "MW/MW");

    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["element", "from", "to"],
            () => new(SeriesKind.ShadowPrice, Route: sheet.Route(), Name: sheet["element"].Code()),
            ("shadow_price", SeriesKind.ShadowPrice, Price),
            ("sensitivity", SeriesKind.Sensitivity, Sensitivity)
        );
}

internal sealed class AllocationsTable()
    : Table(
        "allocations",
        ["product", "direction", "from", "to", "start", "end", "allocated_mw"],
        ["shared_mw", "forecast_value", "application"]
    )
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["product", "direction", "from", "to", "application"],
            () =>
                new(
                    SeriesKind.Allocated,
                    sheet["product"].OneOf(BidsTable.Products),
                    Route: sheet.Route(),
                    Direction: sheet["direction"].Direction(),
                    Name: sheet["application"].OptionalText(cell => cell.Name())
                ),
            ("allocated_mw", SeriesKind.Allocated, Bounds.PositivePower),
            ("shared_mw", SeriesKind.Shared, Bounds.PositivePower),
            ("forecast_value", SeriesKind.ForecastValue, Bounds.Price)
        );
}

internal sealed class ReservePricesTable()
    : Table("reserve prices", ["product", "direction", "area", "start", "end", "marginal_price"], ["application"])
{
    internal override Func<bool> RowReader(Sheet sheet) =>
        sheet.Values(
            ["product", "direction", "area", "application"],
            () =>
                new(
                    SeriesKind.ReservePrice,
                    sheet["product"].OneOf(BidsTable.Products),
                    sheet["area"].Area(),
                    Direction: sheet["direction"].Direction(),
                    Name: sheet["application"].OptionalText(cell => cell.Name())
                ),
            ("marginal_price", SeriesKind.ReservePrice, Bounds.Price)
        );
}

internal sealed class CurtailmentsTable()
    : TimedTable(
        FactTables.Curtailments,
        "curtailed_mw",
        ["from", "to", "start", "end", "curtailed_mw", "capacity_mw", "requested_by"],
        ["firmness_cost_eur", "paid_by", "borne_by"]
    )
{
    protected override Cells ReadCells(Sheet row)
    {
        var cost = row["firmness_cost_eur"].OptionalText(cell => cell.Number(Bounds.Payment));
        if (
            row["capacity_mw"].Micros(Bounds.PositivePower)
            < Math.Max(row["curtailed_mw"].Micros(Bounds.PositivePower), 1)
        )
            throw row["capacity_mw"]
                .Fault(
                    "the firm capacity, of energy and reserves together, must be above zero and no less than what is curtailed"
                );
        return WithInterval(RouteCells(row), row)
            .With("curtailed_mw", row["curtailed_mw"].Number(Bounds.PositivePower))
            .With("capacity_mw", row["capacity_mw"].Number(Bounds.PositivePower))
            .With("requested_by", row["requested_by"].Party().Code)
            .With("firmness_cost_eur", cost)
            .With("paid_by", cost is null ? null : row["paid_by"].Party().Code)
            .With("borne_by", row["borne_by"].OptionalText(cell => SharesIn(cell, row.Intake.Names)));
    }

    private static string SharesIn(Cell cell, Names names)
    {
        var shares = cell.Text()
            .Split([' ', ';', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(item =>
                item.Split('=') is [{ Length: > 0 } party, var share]
                    ? (Party: names.PartyNamed(party, cell.Column), Share: cell.Share(share))
                    : throw cell.Fault("write the shares as RTE=1/4 ELIA=3/4")
            )
            .ToList();
        return shares.Sum(share => share.Share) == 1
            ? string.Join(';', shares.OrderBy(share => share.Party).Select(share => $"{share.Party}={share.Share}"))
            : throw cell.Fault("the shares must sum to 1");
    }
}

internal sealed class PublicationsTable()
    : FactTable(FactTables.Publications, ["day", "step", "published_at"], ["application"])
{
    protected override FactLine? Read(Sheet row)
    {
        var (day, step, application) = (
            new MarketDay(row["day"].MarketDate()),
            row["step"].OneOf(Deadline.Steps),
            row["application"].OptionalText(cell => cell.Name())
        );
        var id = $"{day} {step} {application}".TrimEnd();
        return Line(row["published_at"], id, DayRange.All, () =>
            Cells.Of(
                ("id", id),
                ("step", step),
                ("application", application),
                ("start", day.At(0).Iso()),
                ("end", day.At(day.Seconds).Iso()),
                ("published_at", row["published_at"].Instant().Iso())
            )
        );
    }
}

internal sealed class ApplicationsTable()
    : FactTable(
        FactTables.Applications,
        ["application", "areas"],
        ["products", "pricing", "adjustment_factor", "markup", "threshold", "reference_days", .. Validity]
    )
{
    private const int MostDaysBack = 370;
    private static readonly Bounds Factor = new(0, 100, "times");
    private static readonly Bounds Surcharge = new(0, 1_000_000, "EUR/MW/h");

    protected override FactLine? Read(Sheet row) =>
        Line(row["areas"], row["application"].Name(), row.Validity(), () =>
            Cells.Of(
                ("application", row["application"].Name()),
                ("areas", row["areas"].List(code => row.Intake.Names.AreaNamed(code, "areas").Code)),
                (
                    "products",
                    row["products"]
                        .OptionalText(cell =>
                            cell.List(code =>
                                BidsTable.Products.Contains(new(code.ToLowerInvariant()))
                                    ? code.ToLowerInvariant()
                                    : throw cell.Fault($"{Remarks.Quote(code)} is not afrr, mfrr or rr")
                            )
                        )
                ),
                ("pricing", row["pricing"].OptionalText(cell => cell.OneOf("pay-as-cleared", "pay-as-bid"))),
                ("adjustment_factor", row["adjustment_factor"].OptionalText(cell => cell.Number(Factor))),
                ("markup", row["markup"].OptionalText(cell => cell.Number(Surcharge))),
                ("threshold", row["threshold"].OptionalText(cell => cell.Number(Surcharge))),
                (
                    "reference_days",
                    row["reference_days"]
                        .OptionalText(cell =>
                            cell.List(text =>
                                int.TryParse(text, out var back) && back is >= 1 and <= MostDaysBack
                                    ? $"{back}"
                                    : throw cell.Fault(
                                        $"{Remarks.Quote(text)} is not a number of days back, from 1 to {MostDaysBack}"
                                    )
                            )
                        )
                )
            )
        );
}

internal sealed class HolidaysTable() : FactTable(FactTables.Holidays, ["area", "date", "holiday"], [])
{
    protected override FactLine? Read(Sheet row)
    {
        var (area, date) = (row["area"].Area().Code, row["date"].Date().Iso());
        return Line(row["holiday"], $"{area} {date}", DayRange.All, () =>
            Cells.Of(("area", area), ("date", date), ("holiday", row["holiday"].Code()))
        );
    }
}
