using Ledger.UseCases.Operations;

namespace Ledger.App.Wording;

/// <summary>The headings under which the help, the pages and the manual list the operations.</summary>
public static class Topics
{
    public static string Heading(Topic topic) =>
        topic switch
        {
            Topic.Starting => "Getting started",
            Topic.Recording => "Recording inputs and runs",
            Topic.Reports => "Reports",
            Topic.Statements => "Statements and disputes",
            Topic.Billing => "Invoices and payments",
            Topic.Auditing => "Auditing",
            Topic.Platforms => "Platforms and reserves",
            Topic.Evidence => "Evidence",
            Topic.Service => "The service and its users",
            _ => "Looking after the ledger",
        };
}
