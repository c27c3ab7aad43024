namespace Ledger.Domain.Inputs;

/// <summary>An area's membership of an optimisation region.</summary>
/// <param name="Product">The region optimises this product, which is aFRR or netting.</param>
public sealed record RegionMember(string Region, Area Area, Product Product)
{
    internal static RegionMember From(Cells row) => new(row["region"], row.ReadArea("area"), row.ReadProduct());
}
