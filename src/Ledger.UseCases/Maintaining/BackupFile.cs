using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;
using Ledger.UseCases.Proving;

namespace Ledger.UseCases.Maintaining;

/// <summary>Gives a backup of the whole ledger.</summary>
public sealed class BackupFile() : FileQuery<NoArguments>("backup")
{
    protected override Declaration Declare() =>
        new()
        {
            Topic = Topic.Maintenance,
            Title = "Backup",
            Summary = "Write the whole ledger to one signed zip",
            Right = Right.Administer,
            FileType = FileTypes.Zip,
            Examples = ["backup --out ledger.zip"],
        };

    public override NoArguments Read(Arguments given) => new();

    public override Task<FileAnswer> RunAsync(NoArguments request, LedgerSession session) =>
        Packing.MakeAsync(new(DayRange.All), session);
}
