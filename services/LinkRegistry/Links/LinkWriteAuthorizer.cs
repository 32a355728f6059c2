using Aiem.Input.Json;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.LinkRegistry.Links;

/// <summary>Keeps an applicant to its own proposed links. Every write that an applicant can reach goes through here.</summary>
public sealed class LinkWriteAuthorizer(Caller caller)
{
    private bool IsApplicant => caller.Role is Role.Applicant;

    public static LinkWriteAuthorizer Of(HttpContext http) => new(Caller.Of(http));

    /// <summary>The link in a request's body. What the role forbids is refused before what is wrong with it.</summary>
    public async Task<Link> ReadAsync(HttpContext http, IQuerySession session, string? idInAddress)
    {
        Link? draft = null;
        try
        {
            var link = await http.ReadJsonAsync(fields =>
            {
                // Kept for the catch below, since the problems are thrown only after the whole body is read.
                draft = LinkJson.Read(fields, idInAddress);
                return draft;
            });
            return WithDefaultLicensee(link);
        }
        catch (InputException)
        {
            await CheckDraftsAsync(session, draft is null ? [] : [draft], http.RequestAborted);
            throw;
        }
    }

    /// <summary>An applicant's link that names no licensee is its own.</summary>
    public Link WithDefaultLicensee(Link link) => IsApplicant && link.Licensee is null ? link with { Licensee = caller.Licensee } : link;

    /// <summary>For links that may yet be refused as invalid.</summary>
    public async Task CheckDraftsAsync(IQuerySession session, IReadOnlyList<Link> drafts, CancellationToken cancel)
    {
        if (!IsApplicant)
        {
            return;
        }

        var ids = drafts.SelectMany(link => new[] { link.Id, link.Replaces }).Where(IsValidId);
        var stored = await StoredLink.LoadManyAsync(session, ids, cancel);
        foreach (var link in drafts)
        {
            CheckMayWrite(WithDefaultLicensee(link), stored);
        }
    }

    /// <param name="stored">It has the link of the same id and the one that is replaced, where those exist.</param>
    public void CheckMayWrite(Link link, IReadOnlyDictionary<string, Link> stored)
    {
        CheckMayChange(link);
        if (stored.GetValueOrDefault(link.Id) is { } before)
        {
            CheckMayChange(before);
        }

        if (link.Replaces is { } id && stored.GetValueOrDefault(id) is { } replaced)
        {
            CheckIsOwn(replaced);
        }
    }

    public void CheckMayChange(Link link)
    {
        CheckIsOwn(link);
        if (IsApplicant && link.Status is not LinkStatus.Proposed)
        {
            throw RefusalException.Forbidden(
                $"Link {link.Id} is, or would be, {AiemJson.NameOf(link.Status)}. An applicant may write only proposed links. To change a licence, file a new link that names it in replaces."
            );
        }
    }

    /// <summary>For the link that a route names, before the body is read.</summary>
    public async Task CheckMayChangeAsync(IQuerySession session, string id, CancellationToken cancel)
    {
        if (!IsApplicant)
        {
            return;
        }

        var stored = await session.LoadAsync<StoredLink>(id, cancel);
        if (stored is not null)
        {
            CheckMayChange(stored.Link);
        }
    }

    /// <summary>An import of whole licences retires the links that they no longer yield, whoever holds them.</summary>
    public void CheckMayImport(Study study)
    {
        if (IsApplicant && study.Licences is { Count: > 0 })
        {
            throw RefusalException.Forbidden("An applicant may not import a national register's licences.");
        }
    }

    public void CheckIsOwn(Link link)
    {
        if (IsApplicant && (caller.Licensee is null || link.Licensee != caller.Licensee))
        {
            throw RefusalException.Forbidden(
                $"Link {link.Id} is not of the licensee {PlainText.Quote(caller.Licensee ?? "")}, for whom this caller applies."
            );
        }
    }

    private static bool IsValidId(string? text)
    {
        var isValid = text is not null;
        var validator = new Validator((_, _) => isValid = false);
        validator.Id("", text);
        return isValid;
    }
}
