using System.Text.Json;
using Aiem.EventStore.Journaling;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Commands;

/// <summary>Runs a request's decision in the journal. A POST's answer commits with its events, so a repeat can never do the work twice.</summary>
public sealed class CommandRunner(Journal journal)
{
    public const string IdempotencyHeader = IdempotencyKey.Header;

    /// <param name="feed">The feed whose position the answer carries.</param>
    public Task<IResult> RunAsync(HttpContext http, string feed, Func<JournalTransaction, Task<Reply>> decide) =>
        RunAsync(http, feed, concerns: null, decide);

    /// <param name="concerns">The ids of all that it reads or changes, if it may <see cref="Journal.WriteTogetherAsync">share a commit</see>.</param>
    public async Task<IResult> RunAsync(HttpContext http, string feed, string?[]? concerns, Func<JournalTransaction, Task<Reply>> decide)
    {
        var caller = Caller.Of(http);
        var key = IdempotencyKey.Of(http, caller);
        if (concerns is null)
        {
            return await journal.WriteAsync(caller.Name, AnswerAsync, http.RequestAborted);
        }

        // Two calls with the same key read and write the same receipt, so they must not share a commit either.
        string[] allConcerns = [.. concerns.Append(key?.ReceiptId).OfType<string>().Where(name => name.Length > 0)];
        return await journal.WriteTogetherAsync(caller.Name, allConcerns, AnswerAsync);

        Task<Receipt> AnswerAsync(JournalTransaction transaction) => AnswerOnceAsync(transaction, key, feed, decide, http.RequestAborted);
    }

    /// <summary>The answer that is kept under the key, or else a new one, which is then kept.</summary>
    private static async Task<Receipt> AnswerOnceAsync(
        JournalTransaction transaction,
        IdempotencyKey? key,
        string feed,
        Func<JournalTransaction, Task<Reply>> decide,
        CancellationToken cancel
    )
    {
        if (key is not null && await transaction.Session.LoadAsync<Receipt>(key.ReceiptId, cancel) is { } first)
        {
            if (first.Fingerprint != key.Fingerprint)
            {
                throw new RefusalException(
                    StatusCodes.Status422UnprocessableEntity,
                    $"This {IdempotencyHeader} was already used for another request."
                );
            }

            return first;
        }

        var reply = await DecideAsync(transaction, decide);
        var position = reply.Position ?? new FeedPosition(feed, transaction.PositionOf(feed));
        var body = JsonSerializer.Serialize(reply.Body, AiemJson.Options);
        var receipt = new Receipt(
            key?.ReceiptId ?? "",
            key?.Fingerprint ?? "",
            reply.Status,
            body,
            reply.Version,
            reply.Location,
            position.ToString()
        );
        if (key is not null)
        {
            transaction.Session.Store(receipt);
        }

        if (reply.ShownOnce is null)
        {
            return receipt;
        }

        return receipt with
        {
            Body = JsonSerializer.Serialize(reply.ShownOnce, AiemJson.Options),
        };
    }

    /// <summary>A refusal is an answer too, and a repeat gets it again. One that says "try later" is not.</summary>
    private static async Task<Reply> DecideAsync(JournalTransaction transaction, Func<JournalTransaction, Task<Reply>> decide)
    {
        try
        {
            return await decide(transaction);
        }
        catch (RefusalException refusal) when (refusal.Status < StatusCodes.Status500InternalServerError)
        {
            transaction.Discard();
            return new(refusal.Status, refusal.ToAnswer());
        }
    }
}
