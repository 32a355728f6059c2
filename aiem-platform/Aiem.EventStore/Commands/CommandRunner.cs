using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Aiem.EventStore.Journaling;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Commands;

/// <summary>Runs a request's decision in the journal. A POST's answer commits with its events, so a repeat can never do the work twice.</summary>
public sealed class CommandRunner(Journal journal)
{
    public const string IdempotencyHeader = "Idempotency-Key";

    private const int MaxKeyLength = 255;

    /// <param name="feed">The feed whose position the answer carries.</param>
    public Task<IResult> RunAsync(HttpContext http, string feed, Func<JournalTransaction, Task<Reply>> decide) =>
        RunAsync(http, feed, concerns: null, decide);

    /// <param name="concerns">The ids of all that it reads or changes, if it may <see cref="Journal.WriteTogetherAsync">share a commit</see>.</param>
    public async Task<IResult> RunAsync(HttpContext http, string feed, string?[]? concerns, Func<JournalTransaction, Task<Reply>> decide)
    {
        var caller = Caller.Of(http);
        var key = HttpMethods.IsPost(http.Request.Method) ? http.Request.Headers[IdempotencyHeader].ToString() : "";
        if (key.Length > MaxKeyLength)
        {
            throw RefusalException.Invalid(IdempotencyHeader, $"it is longer than {MaxKeyLength} characters");
        }

        var (id, fingerprint) = key.Length == 0 ? ("", "") : (ReceiptId(caller, key), FingerprintOf(http));
        return await (
            concerns is null
                ? journal.WriteAsync(caller.Name, AnswerAsync, http.RequestAborted)
                : journal.WriteTogetherAsync(
                    caller.Name,
                    [.. concerns.Append(id).OfType<string>().Where(name => name.Length > 0)],
                    AnswerAsync
                )
        );

        async Task<Receipt> AnswerAsync(JournalTransaction transaction)
        {
            if (id.Length > 0 && await transaction.Session.LoadAsync<Receipt>(id, http.RequestAborted) is { } first)
            {
                if (first.Fingerprint != fingerprint)
                {
                    throw new RefusalException(
                        StatusCodes.Status422UnprocessableEntity,
                        $"This {IdempotencyHeader} was already used for another request."
                    );
                }

                return first;
            }

            var reply = await DecideAsync(transaction, decide);
            var position = (reply.Position ?? new(feed, transaction.PositionOf(feed))).ToString();
            var body = JsonSerializer.Serialize(reply.Body, AiemJson.Options);
            var receipt = new Receipt(id, fingerprint, reply.Status, body, reply.Version, reply.Location, position);
            if (id.Length > 0)
            {
                transaction.Session.Store(receipt);
            }

            return reply.ShownOnce is null ? receipt : receipt with { Body = JsonSerializer.Serialize(reply.ShownOnce, AiemJson.Options) };
        }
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

    /// <summary>Names need not be unique, so a caller must not reach the answers of a namesake that has other rights.</summary>
    private static string ReceiptId(Caller caller, string key) =>
        Digest([
            Encoding.UTF8.GetBytes($"{caller.Name}\n{key}" + (caller.Role is Role.Admin ? "" : $"\n{caller.Role}\n{caller.Licensee}")),
        ]);

    private static string FingerprintOf(HttpContext http) =>
        Digest([
            Encoding.UTF8.GetBytes(http.Request.Path + http.Request.QueryString),
            .. RequestFiles
                .Of(http)
                .Select(file =>
                {
                    using var content = file.Open();
                    return SHA256.HashData(content);
                }),
        ]);

    private static string Digest(byte[][] parts) => Convert.ToHexStringLower(SHA256.HashData([.. parts.SelectMany(part => part)]));
}
