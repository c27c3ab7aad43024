using Ledger.App.Pages.Shared;
using Ledger.App.Requests;
using Ledger.Evidence.Signing;
using Ledger.UseCases.Signing;

namespace Ledger.App.Pages;

/// <summary>Evidence packs, checkpoints and the public key.</summary>
[Needs(Right.ReadAll)]
public sealed class EvidencePage : LedgerPage
{
    public override string Title => "Evidence";

    public string? Fingerprint { get; private set; }

    protected override async Task LoadAsync() =>
        Fingerprint = await Signer.KeysAsync(Session.Ledger.Log, Session.Cancellation) is [.., var key]
            ? new PublicKey(key.PublicKey).Fingerprint
            : null;
}
