using System.Text;
using Ledger.Formats.Faults;
using Ledger.Formats.Xml;

namespace Ledger.Formats.Banking;

/// <summary>One element of a bank's file, with all that is inside it. The versions of ISO 20022 differ in depth, so it is searched.</summary>
internal sealed record BankNode(string Name, int Line, string Text, string? Currency, List<BankNode> Children)
{
    public static BankNode Read(XmlCursor xml)
    {
        var (name, line, currency, text) = (xml.Name, xml.Line, xml.Attribute("Ccy"), new StringBuilder());
        List<BankNode> children = [.. xml.Children(text).Select(_ => Read(xml))];
        return new(name, line, text.ToString().Trim(), currency, children);
    }

    /// <summary>Finds the first element at a path of names, such as <c>Acct/Id</c>.</summary>
    public BankNode? this[string path] => All(path).FirstOrDefault();

    /// <summary>Gets the texts of this element and of all inside it.</summary>
    public IEnumerable<string> Texts =>
        Children.SelectMany(child => child.Texts).Prepend(Text).Where(text => text != "");

    public IEnumerable<BankNode> All(string path) =>
        path.Split('/')
            .Aggregate((IEnumerable<BankNode>)[this], (nodes, name) =>
                nodes.SelectMany(node => node.Children).Where(child => child.Name == name)
            );

    /// <exception cref="FaultException">There is no such element.</exception>
    public BankNode Needed(string path) =>
        this[path] ?? throw new FaultException(new BankElementMissing(path), row: Line);
}

public sealed record BankElementMissing(string Path) : Message;
