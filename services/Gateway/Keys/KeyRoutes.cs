using System.Buffers.Text;
using System.Security.Cryptography;
using Aiem.EventStore.MartenTables;
using Aiem.Input.Json;
using Aiem.Input.Text;

namespace Aiem.Gateway.Keys;

public static class KeyRoutes
{
    private const int MaxNameLength = 100;

    // The history gives these as the actor of what the platform does by itself, so no key may have such a name.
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
        keys.MapGet("", ListAsync).Named("listKeys", "The access keys, revoked ones too, without their secrets.");
        keys.MapPost("", IssueAsync)
            .Named("issueKey", "Makes a key. Only this answer shows it: a repeat with the same Idempotency-Key gets the rest.")
            .AcceptsJson<Identity>()
            .Produces<KeyDescription>(StatusCodes.Status201Created);
        keys.MapDelete("/{id}", RevokeAsync)
            .Named("revokeKey", "Revokes a key, and ends its open calls and live feeds.")
            .Produces<KeyDescription>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);
    }

    private static async Task<Page<KeyDescription>> ListAsync(
        [AsParameters] PageQuery page,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var keys = await page.LoadAsync<AccessKey>(session, SqlFilter.None, cancel);
        return page.ToPage(keys, key => key.Id, key => key.Describe());
    }

    private static async Task<IResult> IssueAsync(HttpContext http, CommandRunner commands)
    {
        var holder = await http.ReadJsonAsync(Read);
        return await commands.RunAsync(http, KeyRing.Feed, transaction => Task.FromResult(Issue(transaction, holder)));
    }

    private static Reply Issue(JournalTransaction transaction, Identity holder)
    {
        var id = Guid.CreateVersion7(transaction.Now).ToString();
        var secret = KeyRing.IssuedPrefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        var issued = new KeyIssued
        {
            Id = id,
            Name = holder.Name,
            Role = holder.Role,
            Licensee = holder.Licensee,
            Digest = KeyRing.DigestOf(secret),
        };
        transaction.Append(id, issued);

        var description = AccessKey.Of(id, issued).Describe();
        return new(StatusCodes.Status201Created, description) { ShownOnce = description with { Key = secret } };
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
        if (holder.Name.Length == 0)
        {
            fields.Refuse("name", "it is missing; the history needs to say who");
        }
        else if (Services.Contains(holder.Name))
        {
            fields.Refuse("name", "it is the name of one of the services");
        }

        if (holder is { Role: Role.Applicant, Licensee: null })
        {
            fields.Refuse("licensee", "it is missing; an applicant files for one licensee");
        }

        return holder;
    }
}
