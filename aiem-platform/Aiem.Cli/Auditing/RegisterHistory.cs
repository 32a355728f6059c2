using Aiem.Licensing.Registers;
using Aiem.Radio.Terrain;

namespace Aiem.Cli.Auditing;

/// <summary>Builds the register as it stood at one position after another. Links are fed in as they are read, and none is kept twice.</summary>
internal sealed class RegisterHistory(List<FeedEvent> patterns, List<FeedEvent> rules, List<FeedEvent> approvals)
{
    private Register register = Register.Empty;
    private InputBatch waiting = new();

    /// <summary>How far it has come.</summary>
    public InputPositions Positions { get; private set; } = new();

    public void Add(FeedEvent linkEvent)
    {
        waiting.Add(linkEvent);
        Positions = Positions with { Links = linkEvent.Position };
    }

    /// <summary>Null if those are not the links so far, or if the patterns or the rules were never so at this point.</summary>
    public Register? At(InputPositions wanted, ITerrain terrain)
    {
        var approvalsPosition = wanted.Approvals ?? 0;
        var canBeReached =
            wanted.Links == Positions.Links
            && IsAhead(patterns, Positions.Patterns, wanted.Patterns)
            && IsAhead(rules, Positions.Rules, wanted.Rules)
            && IsAhead(approvals, 0, approvalsPosition);
        if (!canBeReached)
        {
            return null;
        }

        waiting.Add(patterns[(int)Positions.Patterns..(int)wanted.Patterns]);
        waiting.Add(rules[(int)Positions.Rules..(int)wanted.Rules]);
        register = register.After(waiting);
        waiting = new();
        Positions = wanted;
        if (wanted.Terrain is not null && register.Network.Terrain != terrain)
        {
            register = register.WithTerrain(terrain);
        }

        return register.WithApprovals(approvals[..(int)approvalsPosition]);

        static bool IsAhead(List<FeedEvent> feed, long reached, long position) => position >= reached && position <= feed.Count;
    }
}
