using System;
using System.IO;
using System.Linq;
using System.Security.Cryptography;
using Microsoft.Build.Framework;

/// <summary>Copies font files out of a library. It fails if one of them does not have its expected hash.</summary>
public sealed class ExtractFonts : Microsoft.Build.Utilities.Task
{
    [Required]
    public string Library { get; set; }

    [Required]
    public ITaskItem[] Fonts { get; set; }

    [Required]
    public string Folder { get; set; }

    public override bool Execute()
    {
        var library = File.ReadAllBytes(Library);
        using var sha256 = SHA256.Create();
        foreach (var font in Fonts)
        {
            var (offset, length) = (int.Parse(font.GetMetadata("Offset")), int.Parse(font.GetMetadata("Bytes")));
            var bytes = library.Skip(offset).Take(length).ToArray();
            var hash = BitConverter.ToString(sha256.ComputeHash(bytes)).Replace("-", "").ToLowerInvariant();
            if (hash == font.GetMetadata("Sha256"))
                File.WriteAllBytes(Path.Combine(Folder, font.ItemSpec), bytes);
            else
                Log.LogError($"{Library} does not have {font.ItemSpec} where Fonts.targets expects it.");
        }
        return !Log.HasLoggedErrors;
    }
}
