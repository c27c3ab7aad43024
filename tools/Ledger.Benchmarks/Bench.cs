using System.Diagnostics;
using Ledger.Store.Postgres;
using Npgsql;

namespace Ledger.Benchmarks;

/// <param name="Megabytes">The peak of the process's resident memory.</param>
internal sealed record Measure(decimal Seconds, long Megabytes = 0, string Output = "", string Notices = "")
{
    /// <summary>The cells of CSV output, below its header.</summary>
    public IEnumerable<string[]> Rows =>
        Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(line => line.TrimEnd().Split(','));

    public static async Task<Measure> OfAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return new(clock.ElapsedTicks / (decimal)Stopwatch.Frequency);
    }

    public static async Task<Measure> MedianAsync(Func<Task<Measure>> measure)
    {
        Measure[] runs = [await measure(), await measure(), await measure()];
        return runs.OrderBy(run => run.Seconds).ElementAt(1) with { Megabytes = runs.Max(run => run.Megabytes) };
    }

    public Measure Show(string what, string remark = "")
    {
        Console.WriteLine(
            $"{what, -52}{Seconds, 8:0.00} s{(Megabytes > 0 ? $"{Megabytes} MB" : ""), 9}  {remark}".TrimEnd()
        );
        return this;
    }
}

/// <summary>A scratch folder with a ledger whose database is running, and the program to measure on it.</summary>
internal sealed class Bench(string program, string folder, PrivateServer server) : IAsyncDisposable
{
    public string Connection => server.Connection;

    public static async Task<Bench> StartAsync(string program)
    {
        var folder = Directory.CreateTempSubdirectory("tso-ledger-benchmark-").FullName;
        var bench = new Bench(
            program,
            folder,
            await PrivateServer.UseAsync(Path.Combine(folder, "ledger"), CancellationToken.None)
        );
        await bench.RunAsync("init");
        return bench;
    }

    public static void Require(bool holds, string what)
    {
        if (!holds)
            throw new InvalidOperationException($"It does not hold that {what}.");
    }

    public string PathOf(string name) => Path.Combine(folder, name);

    public string Write(string name, string header, IEnumerable<string> rows)
    {
        File.WriteAllLines(PathOf(name), rows.Prepend(header));
        return PathOf(name);
    }

    public async Task<string> SampleAsync(LocalDate start, int days, params string[] options)
    {
        await RunAsync([
            "sample",
            PathOf($"inputs-{start.Iso()}"),
            "--start",
            start.Iso(),
            "--days",
            $"{days}",
            .. options,
        ]);
        return PathOf($"inputs-{start.Iso()}");
    }

    public Process Start(params string[] args) =>
        Process.Start(
            new ProcessStartInfo(
                program,
                [
                    .. args,
                    .. args.Contains("--ledger") ? (string[])[] : ["--ledger", PathOf("ledger")],
                    "--format",
                    "csv",
                ]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    /// <summary>One whole process, from its start to its end.</summary>
    public async Task<Measure> RunAsync(params string[] args)
    {
        var (peak, output, notices) = (0L, "", "");
        var measure = await Measure.OfAsync(async () =>
        {
            using var process = Start(args);
            var (results, errors, exit) = (
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync(),
                process.WaitForExitAsync()
            );
            while (await Task.WhenAny(exit, Task.Delay(100)) != exit)
                peak = Math.Max(peak, PeakOf(process));
            (output, notices) = (await results, await errors);
            Require(process.ExitCode == 0, $"`{string.Join(' ', args)}` ends with status 0: {notices}");
        });
        return new(measure.Seconds, peak, output, notices);
    }

    public Task<Measure> MedianAsync(params string[] args) => Measure.MedianAsync(() => RunAsync(args));

    public static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1_000_000;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    /// <summary>The size of a schema's tables with their indexes, source files aside.</summary>
    public async Task<long> MegabytesAsync(string schema)
    {
        await using var source = NpgsqlDataSource.Create(Connection);
        await using var size = source.CreateCommand(
            $"select sum(pg_total_relation_size(oid))::bigint from pg_class where relkind = 'r' and relnamespace = '{schema}'::regnamespace and relname <> 'source_chunks'"
        );
        return (long)(await size.ExecuteScalarAsync())! / 1_000_000;
    }

    /// <summary>Writes out what earlier work left in memory, so that the next measure does not pay for it.</summary>
    public async Task RestAsync()
    {
        await using var source = NpgsqlDataSource.Create($"{Connection};Command Timeout=0");
        await using var checkpoint = source.CreateCommand("checkpoint");
        await checkpoint.ExecuteNonQueryAsync();
        using var sync = Process.Start("sync");
        await sync.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        Directory.Delete(folder, recursive: true);
    }
}
