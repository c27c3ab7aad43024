using Ledger.Formats.Files;
using Ledger.Formats.Importing;
using Ledger.Formats.Reports;
using Ledger.Formats.Values;
using Ledger.UseCases.Importing;

namespace Ledger.App.Pages.Shared;

/// <summary>A layout while a user describes it on the upload page.</summary>
public sealed record LayoutForm(string Name, LayoutProposal Layout, string? Zone)
{
    /// <summary>The layout is recorded as if it came from a file of this name.</summary>
    public const string FileName = "described-layout.csv";

    /// <summary>Reads the form as it was sent, or gives null if the page had none.</summary>
    public static LayoutForm? From(IFormCollection form)
    {
        if (Field("table") is not { } table)
            return null;

        var columns = form["layout-heading"]
            .Select(
                (heading, index) =>
                    new ProposedColumn(
                        heading!,
                        Field("samples", index)?.ReplaceLineEndings("\n").Split('\n') ?? [],
                        Field("column", index) ?? "",
                        Field("unit", index),
                        Field("set", index),
                        Field("spellings", index)
                    )
            );
        return new(
            Field("name") ?? "",
            new(Field("file") ?? "", table, IsKnown: false, [.. columns], Field("constants") ?? "", []),
            Field("zone")
        );

        string? Field(string name, int index = 0) =>
            form[$"layout-{name}"].ElementAtOrDefault(index)?.Trim() is { Length: > 0 } text ? text : null;
    }

    /// <summary>Adds the layout to an import, as one more file.</summary>
    /// <exception cref="RefusedException">The zone is not known.</exception>
    public async Task<ImportFiles> AddToAsync(ImportFiles import)
    {
        var options = import.Options! with { Zone = Zone is null ? import.Options.Zone : ClockZone.Named(Zone) };
        using var bytes = new MemoryStream();
        await ReportWriter.WriteAsync(ProposeLayoutCommand.TableOf(Name, Layout, options), [], OutputFormat.Csv, bytes);

        // Among several files, each finds its own layout by its headings.
        return import with
        {
            Files = [InputFile.Of(FileName, bytes.ToArray()), .. import.Files],
            Options = import.Options with { Layout = import.Files.Count == 1 && Name != "" ? Name : null },
        };
    }
}
