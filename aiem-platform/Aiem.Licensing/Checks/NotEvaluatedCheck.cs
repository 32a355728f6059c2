using Aiem.Licensing.Examining;

namespace Aiem.Licensing.Checks;

/// <summary>Unknown is not clean: each case of the links, and each sum that they add to, must be known.</summary>
public sealed class NotEvaluatedCheck : LicensingCheck
{
    public override int Order => 30;

    public override bool IsInEveryReport => true;

    public override IEnumerable<Cause> FindCauses(Proposal proposal) =>
        proposal.Interference.NotEvaluated.Select(gap => new Cause
        {
            Kind = CauseKind.NotEvaluated,
            Subject = gap.Subject,
            Reason = gap.Reason,
        });
}
