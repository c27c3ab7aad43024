using Ledger.Domain.Inputs;
using Ledger.Domain.Rules.Common;

namespace Ledger.Domain.Rules.Reserves;

/// <summary>One product of one application, which is allocated by itself.</summary>
public sealed record AllocationTurn(Application Application, Product Product);

/// <summary>
/// Says who is served in which order (Allocation, Art. 9(9)-(10)). Applications are served first come, first served,
/// and each serves its products in its own order.
/// </summary>
internal sealed class AllocationOrder
{
    private readonly List<Application> _applications;
    private readonly ReserveZones _zones;

    /// <param name="products">An application that names no products serves these, in this order.</param>
    public AllocationOrder(SettlementDayContext context, IReadOnlyList<Product> products)
    {
        var inputs = context.Inputs;
        _zones = new(context);
        _applications = inputs
            .Reference.ApplicationsOn(inputs.Day.Date)
            .ConvertAll(application =>
                application.Products.Count > 0 ? application : application with { Products = products }
            );
        var turns = _applications.SelectMany(
            application => application.Products,
            (application, product) => new AllocationTurn(application, product)
        );
        Turns =
        [
            .. turns.Where(turn =>
                inputs.KeysOf(SeriesKind.ReserveDemand, turn.Product).Any(demand => Serves(turn, demand.Area!.Value))
            ),
        ];
    }

    /// <summary>Gets the turns that have a demand to meet, in order.</summary>
    public IReadOnlyList<AllocationTurn> Turns { get; }

    /// <summary>
    /// A zone's demand and bids for a product belong to the first application that has both the zone and the product.
    /// </summary>
    public Application? OwnerOf(Product product, Area area) =>
        _applications.Find(application => _zones.IsIn(application, area) && application.Products.Contains(product));

    public bool Serves(AllocationTurn turn, Area area) => OwnerOf(turn.Product, area) == turn.Application;

    /// <summary>Tells whether some turn allocates anew what a recorded allocation holds.</summary>
    public bool Replaces(SeriesKey allocation) =>
        Turns.Any(turn =>
            turn.Product == allocation.Product
            && (turn.Application.Name == allocation.Name || allocation.Areas.All(area => ServesPartOf(turn, area)))
        );

    private bool ServesPartOf(AllocationTurn turn, Area zone) =>
        Serves(turn, zone) || turn.Application.Areas.Any(area => _zones.ZoneOf(area) == zone && Serves(turn, area));
}
