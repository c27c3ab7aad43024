using Ledger.Domain.Inputs;
using Ledger.Evidence.EventFormats;
using Ledger.Formats.Importing;

namespace Ledger.Formats.Tables;

/// <summary>A table of things that happen at some time. The rows of an id replace all earlier rows of that id.</summary>
internal abstract class TimedTable(string name, string value, string[] required, string[] optional)
    : FactTable(name, ["id", .. required], optional)
{
    /// <summary>Whether a row whose value is empty says nothing.</summary>
    protected virtual bool NeedsValue => true;

    protected static Cells RouteCells(Sheet row)
    {
        var route = row.Route();
        return Cells.Of(("from", route.From.Code), ("to", route.To.Code));
    }

    protected static Cells WithInterval(Cells cells, Sheet row)
    {
        var interval = row.Interval();
        return cells.With("start", interval.Start.Iso()).With("end", interval.End.Iso());
    }

    protected sealed override FactLine? Read(Sheet row) =>
        row[value].IsEmpty && NeedsValue
            ? null
            : new(
                row["id"].Code(),
                DayRange.All,
                row[value].IsVoid ? null : ReadCells(row).With("id", row["id"].Code())
            );

    protected abstract Cells ReadCells(Sheet row);
}

internal sealed class CapacityAdjustmentsTable()
    : TimedTable(
        FactTables.CapacityAdjustments,
        "limit_mw",
        ["from", "to", "start", "end", "requested_by", "limit_mw", "reason"],
        ["published_at", "kind"]
    )
{
    /// <summary>One adjustment may have rows for several directions and times.</summary>
    public override bool Clash(Cells one, Cells other)
    {
        var (a, b) = (FactTables.IntervalOf(Name, one), FactTables.IntervalOf(Name, other));
        return FactTables.RouteOf(one) == FactTables.RouteOf(other) && a.Start < b.End && b.Start < a.End;
    }

    protected override Cells ReadCells(Sheet row) =>
        WithInterval(RouteCells(row), row)
            .With("requested_by", row["requested_by"].Party().Code)
            .With("limit_mw", row["limit_mw"].Number(Bounds.Power))
            .With("reason", row["reason"].OptionalText(cell => cell.Text()))
            .With("published_at", row["published_at"].OptionalText(cell => cell.Instant().Iso()))
            .With("kind", row["kind"].OptionalText(cell => cell.OneOf("security", "hvdc")));
}

internal sealed class DirectActivationsTable()
    : TimedTable(FactTables.DirectActivations, "mw", ["from", "to", "direction", "activated_at", "mw"], ["mw_received"])
{
    /// <summary>One activation may cross several borders.</summary>
    public override bool Clash(Cells one, Cells other) =>
        FactTables.RouteOf(one).Border == FactTables.RouteOf(other).Border
        || one["activated_at"] != other["activated_at"]
        || one["direction"] != other["direction"];

    protected override Cells ReadCells(Sheet row)
    {
        var sent = row["mw"].Micros(Bounds.Power);
        var received = FlowsTable
            .WithLosses(new(sent), FlowsTable.Received(row["mw_received"], sent))
            .Canonical()
            .Detail?.Received;
        return RouteCells(row)
            .With("direction", row["direction"].Direction().Code)
            .With("activated_at", row["activated_at"].Instant().Iso())
            .With("mw", Micros.Text(sent))
            .With("mw_received", received is { } less ? Micros.Text(less) : null);
    }
}

internal sealed class ConstraintBidsTable()
    : TimedTable(
        FactTables.ConstraintBids,
        "mw",
        ["product", "area", "direction", "start", "end", "mw", "bid_price"],
        []
    )
{
    protected override Cells ReadCells(Sheet row) =>
        WithInterval(Cells.None, row)
            .With("product", row["product"].OneOf(SystemConstraintsTable.Products).Code)
            .With("area", row["area"].Area().Code)
            .With("direction", row["direction"].Direction().Code)
            .With("mw", row["mw"].Number(Bounds.PositivePower))
            .With("bid_price", row["bid_price"].Number(Bounds.Price));
}
