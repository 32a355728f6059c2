using Aiem.Input.Text;

namespace Aiem.Cli.Terminal;

/// <summary>What goes to standard error, so that standard output holds only results.</summary>
internal static class Notices
{
    private const int MaxShown = 20;

    public static void Say(string message) => Console.Error.WriteLine(PlainText.OneLine(message));

    public static void Warn(string warning) => Say($"Warning: {warning}");

    public static void Warn(IReadOnlyCollection<string> warnings) => List("Warning", warnings);

    public static void NotEvaluated(IEnumerable<NotEvaluated> items) =>
        List("Not evaluated", [.. items.Select(item => $"{item.Subject}: {item.Reason}")]);

    public static void List(string label, IReadOnlyCollection<string> messages)
    {
        foreach (var message in messages.Take(MaxShown))
        {
            Say($"{label}: {message}");
        }

        if (messages.Count > MaxShown)
        {
            Say($"{label}: and {messages.Count - MaxShown:N0} more.");
        }
    }
}
