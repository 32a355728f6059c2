using System.Buffers.Text;
using System.Security.Cryptography;
using Aiem.EventStore.MartenTables;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Gateway.Keys;

public static class KeyRoutes
{
    private const int MaxNameLength = 100;

    // The history names these for what the platform does by itself, and no key may pass for them.
    private static readonly string[] Services =
    [
        ServiceNames.Gateway,
        ServiceNames.Registry,
        ServiceNames.Catalog,
        ServiceNames.Engine,
        ServiceNames.Planner,
    ];

    public static void Map(RouteGroupBuilder keys)
    {
        keys.MapGet("", async ([AsParameters] PageQuery page, IQuerySession session, CancellationToken cancel) =>
                page.ToPage(await page.LoadAsync<AccessKey>(session, SqlFilter.None, cancel), key => key.Id, key => key.Describe())
            )
            .Named("listKeys", "The access keys, revoked ones too, without their secrets.");
        keys.MapPost("", IssueAsync)
            .Named("issueKey", "Makes a key. Only this answer shows it: a repeat with the same Idempotency-Key gets the rest.")
            .AcceptsJson<Identity>()
            .Produces<KeyDescription>(StatusCodes.Status201Created);
        keys.MapDelete("/{id}", RevokeAsync)
            .Named("revokeKey", "Revokes a key, and ends its open calls and live feeds.")
            .Produces<KeyDescription>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);
    }

    private static async Task<IResult> IssueAsync(HttpContext http, CommandRunner commands)
    {
        var holder = await http.ReadJsonAsync(Read);
        return await commands.RunAsync(http, KeyRing.Feed, transaction =>
        {
            var secret = KeyRing.IssuedPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
            var key = new AccessKey(
                $"{Guid.CreateVersion7(transaction.Now)}",
                holder.Name,
                holder.Role,
                KeyRing.DigestOf(secret),
                holder.Licensee
            );
            transaction.Append(
                key.Id,
                new KeyIssued
                {
                    Id = key.Id,
                    Name = key.Name,
                    Role = key.Role,
                    Licensee = key.Licensee,
                    Digest = key.Digest,
                }
            );
            return Task.FromResult(
                new Reply(StatusCodes.Status201Created, key.Describe()) { ShownOnce = key.Describe() with { Key = secret } }
            );
        });
    }

    private static Task<IResult> RevokeAsync(string id, HttpContext http, CommandRunner commands) =>
        commands.RunAsync(http, KeyRing.Feed, async transaction =>
        {
            var key = await transaction.Session.LoadAsync<AccessKey>(id, http.RequestAborted)
                ?? throw RefusalException.NotFound($"There is no key with the id {PlainText.Quote(id)}.");
            if (id is KeyRing.Administrator)
            {
                throw RefusalException.Conflict(
                    $"This key comes from the server's settings. To replace it, delete admin.key or change {ServiceSettings.Variable("AdminKey")}, and restart."
                );
            }

            if (key.RevokedAt is null)
            {
                transaction.Append(id, new KeyRevoked { Id = id });
            }

            return Reply.Ok(key.Describe() with { RevokedAt = key.RevokedAt ?? transaction.Now });
        });

    private static Identity Read(JsonFields fields)
    {
        var holder = new Identity
        {
            Name = fields.OptionalText("name") ?? "",
            Role = fields.Choice<Role>("role"),
            Licensee = fields.OptionalText("licensee"),
        };
        fields.Validator.Text("name", holder.Name, MaxNameLength);
        fields.Validator.Text("licensee", holder.Licensee);
        if (holder.Name.Length == 0 || Services.Contains(holder.Name))
        {
            fields.Refuse(
                "name",
                holder.Name.Length == 0 ? "it is missing; the history needs to say who" : "it is the name of one of the services"
            );
        }

        if (holder is { Role: Role.Applicant, Licensee: null })
        {
            fields.Refuse("licensee", "it is missing; an applicant files for one licensee");
        }

        return holder;
    }
}
