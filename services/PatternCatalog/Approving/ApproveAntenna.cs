using Aiem.Antennas.Checking;
using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.PatternCatalog.Patterns;

namespace Aiem.PatternCatalog.Approving;

/// <summary>Approves the latest version of a pattern that passes its mask or has a waiver, and withdraws an approval.</summary>
public static class ApproveAntenna
{
    public static AntennaApproved Decide(PatternVersion latest, ApprovalRequest request, string actor, DateTimeOffset now)
    {
        var checker = new MaskChecker(latest.Pattern, request.ToleranceDb ?? 0);
        var check = request.OwnMask is { } own ? checker.Check(own) : checker.Check(request.Mask ?? Masks.AnyEtsiClass);
        if (check.Outcome is not CheckOutcome.Passes && request.Waiver is null)
        {
            var causes = string.Join(' ', [.. check.Failures, .. check.NotEvaluated]);
            throw RefusalException.Conflict(
                $"Pattern {latest.Pattern.Id} does not pass {check.Mask.Name}. {causes} Only a waiver can approve it."
            );
        }

        return new()
        {
            Approval = new()
            {
                Pattern = latest.Pattern.Id,
                Version = latest.Version,
                By = actor,
                At = now,
                Reason = request.Reason ?? request.Waiver!,
                Check = check,
                Waiver = request.Waiver,
            },
        };
    }

    public static void Map(RouteGroupBuilder patterns)
    {
        patterns
            .MapPost("/{id}/approve", ApproveAsync)
            .Named("approveAntenna", "Approves the latest version of a pattern. Without a waiver it is refused unless it passes its mask.")
            .Needs(Access.Regulate)
            .AcceptsJson<ApprovalRequest>()
            .Produces<Approval>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict, StatusCodes.Status412PreconditionFailed);

        patterns
            .MapPost("/{id}/withdraw-approval", WithdrawAsync)
            .Named("withdrawApproval", "Ends a pattern's approval. The licences that use it stand.")
            .Needs(Access.Regulate)
            .AcceptsJson<StatusChange>()
            .Produces<CatalogEntry>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);
    }

    private static async Task<IResult> ApproveAsync(string id, HttpContext http, CommandRunner commands)
    {
        var request = await http.ReadJsonAsync(Read);
        return await commands.RunAsync(http, Feeds.Approvals, async transaction =>
        {
            var latest = await StoredPattern.LoadLatestAsync(transaction.Session, id, http.RequestAborted);
            Versions.CheckIfMatch(http, latest.Version, $"Pattern {id}", required: false);
            var approved = Decide(latest, request, Caller.Of(http).Name, transaction.Now);
            transaction.Append(StoredApproval.StreamOf(id), approved);
            return Reply.Ok(approved.Approval);
        });
    }

    private static async Task<IResult> WithdrawAsync(string id, HttpContext http, CommandRunner commands)
    {
        var reason = await http.ReadJsonAsync(Reasons.Read);
        return await commands.RunAsync(http, Feeds.Approvals, async transaction =>
        {
            var latest = await StoredPattern.LoadLatestAsync(transaction.Session, id, http.RequestAborted);
            var approval = await StoredApproval.FindAsync(transaction.Session, id, http.RequestAborted);
            if (approval?.Version != latest.Version)
            {
                throw RefusalException.Conflict($"Pattern {id} is not approved.");
            }

            transaction.Append(StoredApproval.StreamOf(id), new ApprovalWithdrawn { Pattern = id, Reason = reason });
            return Reply.Ok(CatalogEntries.Of(latest, approval: null));
        });
    }

    private static ApprovalRequest Read(JsonFields fields)
    {
        var waiver = Reasons.ReadOptional(fields, "waiver");
        var request = new ApprovalRequest
        {
            Mask = fields.OptionalText("mask"),
            OwnMask = fields.OptionalNested("ownMask", mask => PatternJson.ReadMask(mask, "the regulator's mask")),
            ToleranceDb = fields.OptionalNumber("toleranceDb", 0, MaskChecker.MaxToleranceDb),
            Reason = waiver is null ? Reasons.Read(fields) : Reasons.ReadOptional(fields, "reason"),
            Waiver = waiver,
        };
        if (request.Mask is not null && request.OwnMask is not null)
        {
            fields.Refuse("mask", "give either this or ownMask");
        }
        else if (request.Mask is not null && !Masks.IsName(request.Mask))
        {
            fields.Refuse("mask", $"{PlainText.Quote(request.Mask)} is none of {Masks.Names}");
        }

        return request;
    }
}
