using Ledger.Evidence.Signing;
using Ledger.Formats.Files;
using Ledger.Formats.Reports;
using Ledger.UseCases.Operations;

namespace Ledger.App.CommandLine;

/// <summary>The words of a command. A file is named by its path.</summary>
internal sealed class CommandLineArguments(Func<Parameter, IReadOnlyList<string>> textsOf) : Arguments
{
    public override bool IsForScreen => Output.FormatOf(this) == OutputFormat.Table;

    public override IReadOnlyList<InputFile> Files(FileParameter parameter)
    {
        var paths = textsOf(parameter);
        if (!parameter.IsRepeatable && (!Path.Exists(paths[0]) || Directory.Exists(paths[0])))
            throw new RefusedException(new FileIsMissing(paths[0]));
        return InputFile.At(paths);
    }

    protected override IReadOnlyList<string> TextsOf(Parameter parameter) => textsOf(parameter);
}
