namespace Ledger.App.CommandLine;

/// <summary>Shows the progress of long work: one line that is rewritten for a person, or a line now and then in a log.</summary>
internal sealed class ProgressLine(Terminal terminal)
{
    private const int BarWidth = 24;

    private readonly Lock _lock = new();
    private long _nextMilliseconds = Environment.TickCount64 + (terminal.IsInteractive ? 700 : 5_000);
    private bool _isShown;

    public bool IsMuted { get; set; }

    public void Show(string stage, long done, long total)
    {
        lock (_lock)
        {
            if (IsMuted || Environment.TickCount64 < _nextMilliseconds)
                return;
            _nextMilliseconds = Environment.TickCount64 + (terminal.IsInteractive ? 100 : 5_000);
            var percent = (int)Math.Clamp(done * 100 / Math.Max(total, 1), 0, 100);
            var bar = new string('█', percent * BarWidth / 100).PadRight(BarWidth, '░');
            terminal.Error.Write(terminal.IsInteractive ? $"\r\e[K{stage} {bar} {percent}%" : $"{stage}: {percent}%\n");
            _isShown = terminal.IsInteractive;
        }
    }

    public void Clear()
    {
        lock (_lock)
        {
            if (_isShown)
                terminal.Error.Write("\r\e[K");
            _isShown = false;
        }
    }
}
