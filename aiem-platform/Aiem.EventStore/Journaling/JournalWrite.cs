using System.Diagnostics;

namespace Aiem.EventStore.Journaling;

/// <summary>A decision, and in whose name it is made.</summary>
internal sealed record JournalWrite(string Actor, Func<JournalTransaction, Task> Decide)
{
    /// <summary>The caller's span, which its events record as their trace parent.</summary>
    public Activity? Span { get; } = Activity.Current;
}
