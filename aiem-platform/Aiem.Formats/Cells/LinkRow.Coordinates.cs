namespace Aiem.Formats.Cells;

internal sealed partial class LinkRow
{
    private double ReadCoordinate(Axis axis, StationColumn end)
    {
        var minutes = Sexagesimal(axis.Minutes, end);
        var seconds = Sexagesimal(axis.Seconds, end);
        if (Cell(axis.Degrees, end) is not { } cell)
        {
            return Refuse(axis.Degrees, end, "it is empty");
        }

        if (CellAngles.Read(cell) is not { } written)
        {
            return Refuse(axis.Degrees, end, CellAngles.Unreadable(Text(axis.Degrees, end)!));
        }

        if (columns.PositionOf(axis.Hemisphere, end) is not null && written.Hemisphere is null)
        {
            if (CellAngles.Read($"0 {Text(axis.Hemisphere, end)}")?.Hemisphere is not { } letter)
            {
                return Refuse(axis.Hemisphere, end, $"expected {axis.Positive} or {axis.Negative}");
            }

            written = written with { Hemisphere = letter };
        }

        var magnitudeDeg =
            written.Parts is [var whole] && double.IsInteger(whole) && columns.PositionOf(axis.Minutes, end) is not null
                ? FromThreeCells(axis, end, whole, minutes, seconds)
                : FromOneCell(axis, end, written.Parts, othersUsed: minutes > 0 || seconds > 0);
        return magnitudeDeg > axis.MaxDeg
            ? Refuse(axis.Degrees, end, $"{Math.Round(magnitudeDeg, 6)} is not between 0 and {axis.MaxDeg}")
            : SignOf(written, axis, end) * magnitudeDeg + 0.0;
    }

    /// <summary>An empty cell is not taken for 0: a forgotten one would move the station by kilometres.</summary>
    private double FromThreeCells(Axis axis, StationColumn end, double degrees, double? minutes, double? seconds)
    {
        var secondsNeeded = columns.PositionOf(axis.Seconds, end) is not null && (minutes is not { } given || double.IsInteger(given));
        return CellAngles.ToDegrees(
            degrees,
            minutes ?? Refuse(axis.Minutes, end, "it is empty"),
            seconds ?? (secondsNeeded ? Refuse(axis.Seconds, end, "it is empty") : 0)
        );
    }

    private double FromOneCell(Axis axis, StationColumn end, double[] parts, bool othersUsed)
    {
        var problem =
            othersUsed ? "it holds more than whole degrees, although minutes or seconds follow"
            : !parts.SkipLast(1).All(double.IsInteger) ? "only the last of degrees, minutes and seconds can have decimals"
            : parts.Skip(1).Select(CellAngles.SexagesimalProblem).FirstOrDefault(found => found is not null);
        return problem is null
            ? CellAngles.ToDegrees(parts[0], parts.ElementAtOrDefault(1), parts.ElementAtOrDefault(2))
            : Refuse(axis.Degrees, end, problem);
    }

    private double SignOf(WrittenAngle written, Axis axis, StationColumn end)
    {
        switch (written)
        {
            case { Hemisphere: { } letter } when letter != axis.Positive && letter != axis.Negative:
                return Refuse(axis.Degrees, end, $"a {axis.Degrees.Name} is {axis.Positive} or {axis.Negative}, not {letter}");
            case { Hemisphere: { } letter, Sign: '-' } when letter == axis.Positive && !conventions.UnsignedIsSouthWest:
                return Refuse(axis.Degrees, end, $"the minus sign contradicts the {letter}");
            case { Hemisphere: { } letter }:
                return letter == axis.Positive ? 1 : -1;
            case { Sign: '+' } when conventions.UnsignedIsSouthWest:
                return Refuse(axis.Degrees, end, $"a plus sign is ambiguous in this layout; write {axis.Positive} or {axis.Negative}");
            case { Sign: null } when conventions.UnsignedIsSouthWest:
                log.Assume("Unsigned coordinates were read as south and west.");
                return -1;
            default:
                return written.Sign is '-' ? -1 : 1;
        }
    }

    private double? Sexagesimal(LinkField field, StationColumn end)
    {
        if (Number(field, end) is not { } value)
        {
            return null;
        }

        if (CellAngles.SexagesimalProblem(value) is { } problem)
        {
            return Refuse(field, end, problem);
        }

        return value;
    }

    private sealed record Axis(
        LinkField Degrees,
        LinkField Minutes,
        LinkField Seconds,
        LinkField Hemisphere,
        double MaxDeg,
        char Positive,
        char Negative
    )
    {
        public static readonly Axis Latitude = new(
            LinkField.Latitude,
            LinkField.LatitudeMinutes,
            LinkField.LatitudeSeconds,
            LinkField.LatitudeHemisphere,
            90,
            'N',
            'S'
        );
        public static readonly Axis Longitude = new(
            LinkField.Longitude,
            LinkField.LongitudeMinutes,
            LinkField.LongitudeSeconds,
            LinkField.LongitudeHemisphere,
            180,
            'E',
            'W'
        );
    }
}
