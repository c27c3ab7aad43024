namespace Ledger.UseCases.Stating;

/// <summary>Names a product and a component for a reader who does not know their codes.</summary>
public static class LineNames
{
    /// <summary>A code that this program does not know stands for itself.</summary>
    public static string Of(Product product, Component component) => $"{NameOf(product)}: {NameOf(component)}";

    public static string NameOf(Product product) =>
        product.Code switch
        {
            "rr" => "Replacement reserves (RR)",
            "mfrr-sa" => "Scheduled mFRR",
            "mfrr-da" => "Directly activated mFRR",
            "mfrr-da-next" => "Directly activated mFRR, second quarter-hour",
            "afrr" => "aFRR",
            "in" => "Imbalance netting",
            "link" => "Links between synchronous areas",
            "fcp" => "Frequency containment",
            "capacity" => "Balancing capacity",
            "platform" => "Platform",
            "mfrr" => "mFRR",
            "in-value" => "Value of netted energy",
            var code => code,
        };

    public static string NameOf(Component component) =>
        component.Code switch
        {
            "energy" => "balancing energy",
            "congestion-income" => "congestion income",
            "adjustment-cost" => "cost of capacity adjustments",
            "system-constraint" => "activations for system constraints",
            "netting" => "netted energy",
            "rounding" => "rounding difference",
            "unintended" => "unintended exchange",
            "fcp" => "energy for frequency containment",
            "reserve" => "exchanged reserves",
            "day-ahead-transfer" => "transfer to the day-ahead market",
            "firmness" => "compensation for curtailed capacity",
            "platform-cost" => "shared costs",
            var code => code,
        };
}
