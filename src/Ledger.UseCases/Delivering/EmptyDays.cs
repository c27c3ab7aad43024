using Ledger.Formats.Faults;
using Ledger.UseCases.Days;

namespace Ledger.UseCases.Delivering;

/// <summary>Warns that a period's statements do not cover all of its days.</summary>
internal static class EmptyDays
{
    /// <summary>Gives a calendar's notices, with the one about days without inputs as a warning.</summary>
    public static List<Message> NoticesOf(Calendar calendar) =>
        calendar
            .Notices()
            .ConvertAll(notice =>
                notice is DaysWithoutInputs empty
                    ? new Warning(new EmptyDaysAreLeftOut(empty.Days, calendar.Period))
                    : notice
            );
}

public sealed record EmptyDaysAreLeftOut(IReadOnlyList<DayRange> Days, DayRange Period) : Message;
