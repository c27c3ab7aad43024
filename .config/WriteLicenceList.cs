using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Build.Framework;

/// <summary>Lists the packages that the given files come from. It fails if one of them declares no licence.</summary>
public sealed class WriteLicenceList : Microsoft.Build.Utilities.Task
{
    private const string Introduction = """
        Third-party packages in tso-ledger

        Each entry gives what the package declares. A licence is named by its SPDX identifier, and https://spdx.org/licenses
        has its text. The licences and notices that the packages carry as files follow the list. A package of native
        libraries may hold the work of other projects, under licences that it does not declare.

        The font Inter 3.019, from the package Avalonia.Fonts.Inter
          Licence: OFL-1.1
          Copyright: Copyright 2020 The Inter Project Authors
          Project: https://github.com/rsms/inter

        """;

    // The names of the files that have each text. Many packages carry the same one.
    private readonly Dictionary<string, List<string>> _texts = new();

    [Required]
    public ITaskItem[] Files { get; set; }

    [Required]
    public string Destination { get; set; }

    public override bool Execute()
    {
        var list = new StringBuilder(Introduction);
        foreach (var folder in Files.Select(PackageFolder).Distinct().OrderBy(folder => folder, StringComparer.Ordinal))
            list.Append(Describe(folder));
        foreach (var text in _texts)
            list.Append($"\n{new string('=', 80)}\n{string.Join("\n", text.Value)}\n\n{text.Key}\n");
        if (!Log.HasLoggedErrors)
            File.WriteAllText(Destination, list.ToString());
        return !Log.HasLoggedErrors;
    }

    private static string PackageFolder(ITaskItem file)
    {
        var manifest = $"{file.GetMetadata("NuGetPackageId").ToLowerInvariant()}.nuspec";
        var folder = Path.GetDirectoryName(file.ItemSpec);
        while (!File.Exists(Path.Combine(folder, manifest)))
            folder = Path.GetDirectoryName(folder) ?? throw new FileNotFoundException($"{manifest} was not found.");
        return folder;
    }

    private string Describe(string folder)
    {
        var manifest = XDocument.Load(Directory.GetFiles(folder, "*.nuspec").Single()).Root.Elements().First();
        XElement Element(string name) => manifest.Element(manifest.Name.Namespace + name);
        string Text(string name) =>
            string.IsNullOrWhiteSpace(Element(name)?.Value)
                ? null
                : Regex.Replace(Element(name).Value.Trim(), @"\s+", " ");

        var (package, licence) = ($"{Text("id")} {Text("version")}", Text("license"));
        var carried = Directory
            .GetFiles(folder)
            .Where(path =>
                Regex.IsMatch(Path.GetFileName(path), "^(licen[cs]e|notice|third-party)", RegexOptions.IgnoreCase)
            )
            .ToList();
        if (licence is null)
        {
            Log.LogError($"The licence of {package} cannot be determined, because its manifest declares none.");
        }
        else if (Element("license").Attribute("type")?.Value == "file")
        {
            carried.Add(Path.Combine(folder, licence.Replace('\\', '/')));
            licence = $"see its file {Path.GetFileName(carried.Last())} below";
        }
        foreach (var path in carried.Distinct().OrderBy(path => path, StringComparer.Ordinal))
            Keep($"{package}: {Path.GetFileName(path)}", File.ReadAllText(path).Replace("\r\n", "\n").Trim());

        return $"""

            {package}
              Licence: {licence}
              Copyright: {Text("copyright") ?? $"not stated; the authors are {Text("authors")}"}
              Project: {Text("projectUrl") ?? Element("repository")?.Attribute("url")?.Value ?? "not stated"}

            """;
    }

    private void Keep(string name, string text)
    {
        if (!_texts.TryGetValue(text, out var names))
            _texts[text] = names = new();
        names.Add(name);
    }
}
