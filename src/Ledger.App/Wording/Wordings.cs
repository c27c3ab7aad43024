namespace Ledger.App.Wording;

/// <summary>The words of every message. Each subject adds its own, and a test holds that no message is left out.</summary>
public sealed class Wordings
{
    private static readonly Wordings All = new();

    private readonly Dictionary<Type, Func<Message, Reader, string>> _words = [];

    private Wordings()
    {
        CommonWording.AddTo(this);
        DomainWording.AddTo(this);
        ServiceWording.AddTo(this);
        CommandLineWording.AddTo(this);
        CheckWording.AddTo(this);
        MarketDocumentWording.AddTo(this);
        EvidenceWording.AddTo(this);
        AuditWording.AddTo(this);
        StatementWording.AddTo(this);
        DisputeWording.AddTo(this);
        ClosingWording.AddTo(this);
        ChecklistWording.AddTo(this);
        BillingWording.AddTo(this);
        PaymentWording.AddTo(this);
        KeepingWording.AddTo(this);
        ImportingWording.AddTo(this);
        PlausibilityWording.AddTo(this);
        DeliveryWording.AddTo(this);
        SettlingWording.AddTo(this);
        GeneralWording.AddTo(this);
        InputFileWording.AddTo(this);
        InputValueWording.AddTo(this);
        InputTableWording.AddTo(this);
        HeaderWording.AddTo(this);
        RowWording.AddTo(this);
        AccountWording.AddTo(this);
        PublishedFileWording.AddTo(this);
    }

    /// <summary>The types of message that have words.</summary>
    public static IReadOnlyCollection<Type> Types => All._words.Keys;

    internal static string Word(Message message, Reader reader) => All._words[message.GetType()](message, reader);

    /// <summary>Adds words that are the same for every reader.</summary>
    internal void Add<T>(Func<T, string> words)
        where T : Message => _words.Add(typeof(T), (message, _) => words((T)message));

    /// <summary>Adds words that name an option, a command or another message, and so depend on the reader.</summary>
    internal void Add<T>(Func<T, Reader, string> words)
        where T : Message => _words.Add(typeof(T), (message, reader) => words((T)message, reader));
}
