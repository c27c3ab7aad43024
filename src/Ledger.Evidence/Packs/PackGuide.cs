using Ledger.Evidence.Signing;

namespace Ledger.Evidence.Packs;

/// <summary>The README of a pack, for a reader who lacks this program.</summary>
public static class PackGuide
{
    public static string Of(DayRange period, LogPoint at, Checkpoint checkpoint, PublicKey key) =>
        $"""
            # Evidence pack: {period}

            This is the settlement between transmission system operators for these days, as the ledger
            {checkpoint.Origin} knew it at {at}.

            ## Reading it

            The files in csv/ open in any spreadsheet. Times are UTC, and a positive amount is paid to the party.

            | File | Holds |
            |---|---|
            | csv/positions.csv | What each party is owed, by product and component |
            | csv/lines/ | The postings behind that, for each day. They sum to the positions, and each day to zero |
            | csv/statements.csv | The statements issued, and their status |
            | csv/inputs/ | The flows and prices in force, for each day |
            | csv/register/ | Areas, links, sharing keys and other reference data |
            | csv/log.csv | Who recorded what, when and why, corrections included |
            | sources/ | The imported files, byte for byte, each under its SHA-256. csv/files.csv has their names |

            A lean pack has no csv/inputs/ and no sources/. Its events still hold every value.

            ## Checking it

            Get the ledger's public key from its operator by another route than this pack. The pack says that its fingerprint is

                {key.Fingerprint}

            With tso-ledger, this checks all of it and recomputes every amount, without a database:

                tso-ledger verify PACK.zip --key PUBLIC-KEY.pem

            Without tso-ledger, in the unpacked folder:

            1. The files are those of the manifest:

                   grep -E '^[0-9a-f]{"{64}"}  ' manifest.txt | sha256sum --check --quiet

            2. The manifest is signed by that key. The same works for checkpoint.txt:

                   sed '/^$/,$d' manifest.txt > signed
                   tail -n 1 manifest.txt | cut -d ' ' -f 3 | base64 -d | tail -c 64 > signature
                   openssl pkeyutl -verify -pubin -inkey PUBLIC-KEY.pem -rawin -in signed -sigfile signature

            3. headers.txt has a header of nine lines for every event of the ledger, of whatever day. They are the leaves of an
               RFC 6962 Merkle tree, whose size and root are in checkpoint.txt.
            4. Each header whose `days` are `all`, or overlap this period, has its payload in events/, with the SHA-256 that the
               header gives. So no correction for these days has been left out.

            Keep checkpoint.txt. Any later state of the ledger can be held against it.

            """;
}
