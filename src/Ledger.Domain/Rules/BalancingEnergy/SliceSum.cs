using System.Runtime.CompilerServices;

namespace Ledger.Domain.Rules.BalancingEnergy;

/// <summary>
/// The fast loop: <see cref="Valuation.OfSlice"/> summed over the slices of an interval. Plain readings are multiplied
/// as joules × millionths of a euro in 128 bits, which no accepted input can overflow. A test holds the two equal.
/// </summary>
/// <param name="gaps">It gets each slice with a flow in doubt, or with a flow but no price.</param>
public sealed class SliceSum(Leg leg, Findings gaps)
{
    private const long PerMwh = Energy.JoulesPerMwh;
    private const long PerEur = PerMwh * Micros.One;

    private readonly Series _flows = leg.Flow.Recorded;
    private readonly Series _exporter = leg.ExporterPrice.Values;
    private readonly Series _importer = leg.ImporterPrice.Values;

    // The last interval ended at these places in each series, so the next one needs no search.
    private Bookmark _last;

    public Valuation Over(DayInterval interval)
    {
        if (_last.End != interval.Start)
            _last = new(
                interval.Start,
                _flows.IndexAfter(interval.Start),
                _exporter.IndexAfter(interval.Start),
                _importer.IndexAfter(interval.Start)
            );
        var sums = default(Sums);
        var others = default(Valuation);
        while (AddPlain(ref sums, interval.End) is { IsEmpty: false } slice)
            others += Exactly(slice);
        if (sums.Sent == 0)
            return others;
        var sent = new Fraction(sums.Sent, PerMwh);
        var negative = Eur(sums.Negative);
        var plain = new Valuation(
            sent,
            sums.Received == sums.Sent ? sent : new(sums.Received, PerMwh),
            Eur(sums.Earned),
            Eur(sums.Paid),
            Eur(sums.Losses),
            negative,
            sums.NonIntuitive == sums.Negative ? negative : Eur(sums.NonIntuitive)
        );
        return others.SentMwh.IsZero ? plain : plain + others;
    }

    private static Fraction Eur(Int128 sum) => sum == 0 ? default : new(sum, PerEur);

    /// <summary>Adds slices up to <paramref name="end"/>, or up to one that is not plain.</summary>
    /// <returns>It returns that slice, which it has passed, or otherwise an empty one.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DayInterval AddPlain(ref Sums sums, int end)
    {
        ReadOnlySpan<Step> flows = _flows.Steps,
            exporter = _exporter.Steps,
            importer = _importer.Steps;
        var allPlain = _flows.IsPlain && _exporter.IsPlain && _importer.IsPlain;
        var (at, f, e, i) = _last;
        var sign = leg.Flow.Sign;
        unchecked
        {
            for (; f < flows.Length && flows[f].Start < end; f++)
            {
                var (mw, stop) = (Math.Max(flows[f].Numerator * sign, 0), Math.Min(flows[f].End, end));
                at = mw == 0 && (allPlain || !_flows[f].IsDoubt) ? stop : Math.Max(at, flows[f].Start);
                for (int until; at < stop; at = until)
                {
                    until = stop;
                    var isPriced = Seek(exporter, ref e, at, ref until) & Seek(importer, ref i, at, ref until);
                    if (!isPriced || (!allPlain && !IsInMillionths(f, e, i)))
                    {
                        _last = new(until, f, e, i);
                        return new(at, until);
                    }
                    var arriving = allPlain ? mw : leg.Flow[f].ReceivedNumerator;
                    sums.Add(mw * (until - at), arriving * (until - at), exporter[e].Numerator, importer[i].Numerator);
                }
                if (flows[f].End > end)
                    break;
            }
        }
        _last = new(end, f, e, i);
        return default;
    }

    /// <summary>
    /// Like <see cref="Cursor.Read"/>, it moves to <paramref name="at"/> and tells whether there is a value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Seek(ReadOnlySpan<Step> steps, ref int index, int at, ref int until)
    {
        while (index < steps.Length && steps[index].End <= at)
            index = unchecked(index + 1);
        if (index == steps.Length)
            return false;
        var inside = steps[index].Start <= at;
        until = Math.Min(until, inside ? steps[index].End : steps[index].Start);
        return inside;
    }

    private bool IsInMillionths(int flow, int exporter, int importer) =>
        _flows[flow] is { IsDoubt: false, Denominator: Micros.One }
        && _exporter[exporter].Detail is null
        && _importer[importer].Detail is null;

    private Valuation Exactly(DayInterval slice)
    {
        var flow = leg.Flow[_flows.IndexAfter(slice.Start)];
        if (flow.IsDoubt)
        {
            gaps.Add(flow.Label!, slice);
            return default;
        }
        var exporterPrice = leg.ExporterPrice.Require(_exporter.At(slice.Start), slice, gaps);
        var importerPrice = leg.ImporterPrice.Require(_importer.At(slice.Start), slice, gaps);
        return exporterPrice is { } from && importerPrice is { } to
            ? Valuation.OfSlice(slice, flow, from, to)
            : default;
    }

    private readonly record struct Bookmark(int End, int Flow, int Exporter, int Importer);

    /// <summary>Volumes are joules, and amounts are joules × millionths of a euro per MWh.</summary>
    private struct Sums
    {
        public long Sent,
            Received;
        public Int128 Earned,
            Paid,
            Losses,
            Negative,
            NonIntuitive;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(long sent, long received, long exporterPrice, long importerPrice)
        {
            unchecked
            {
                Sent += sent;
                Received += received;
                Earned += Math.BigMul(sent, exporterPrice);
                Paid += Math.BigMul(received, importerPrice);
            }
            if (sent != received || importerPrice < exporterPrice)
                AddShortfall(sent, received, exporterPrice, importerPrice);
        }

        private void AddShortfall(long sent, long received, long exporterPrice, long importerPrice)
        {
            Losses += Math.BigMul(sent - received, importerPrice);
            var income = Math.BigMul(received, importerPrice) - Math.BigMul(sent, exporterPrice);
            if (!Int128.IsNegative(income))
                return;
            Negative += income;
            if (importerPrice < exporterPrice)
                NonIntuitive += income;
        }
    }
}
