namespace Ledger.App.Wording;

public static class ProgramName
{
    public const string Text = "tso-ledger";
}
