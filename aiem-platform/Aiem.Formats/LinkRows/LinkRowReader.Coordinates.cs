using Aiem.Formats.Cells;

namespace Aiem.Formats.LinkRows;

internal sealed partial class LinkRowReader
{
    private double ReadCoordinate(Axis axis, ColumnSide end)
    {
        var minutes = Sexagesimal(axis.Minutes, end);
        var seconds = Sexagesimal(axis.Seconds, end);
        if (Cell(axis.Degrees, end) is not { } cell)
        {
            return Refuse(axis.Degrees, end, "it is empty");
        }

        if (AngleParser.Parse(cell) is not { } written)
        {
            return Refuse(axis.Degrees, end, AngleParser.Unreadable(Text(axis.Degrees, end)!));
        }

        if (columns.PositionOf(axis.Hemisphere, end) is not null && written.Hemisphere is null)
        {
            // The hemisphere's cell is parsed as part of an angle, so that it may be spelled in all the same ways.
            if (AngleParser.Parse($"0 {Text(axis.Hemisphere, end)}")?.Hemisphere is not { } letter)
            {
                return Refuse(axis.Hemisphere, end, $"expected {axis.Positive} or {axis.Negative}");
            }

            written = written with { Hemisphere = letter };
        }

        double magnitudeDeg;
        if (written.Parts.Length == 1 && double.IsInteger(written.Parts[0]) && columns.PositionOf(axis.Minutes, end) is not null)
        {
            magnitudeDeg = FromThreeCells(axis, end, written.Parts[0], minutes, seconds);
        }
        else
        {
            magnitudeDeg = FromOneCell(axis, end, written.Parts, othersUsed: minutes > 0 || seconds > 0);
        }

        if (magnitudeDeg > axis.MaxDeg)
        {
            return Refuse(axis.Degrees, end, $"{Math.Round(magnitudeDeg, 6)} is not between 0 and {axis.MaxDeg}");
        }

        return SignOf(written, axis, end) * magnitudeDeg + 0.0;
    }

    /// <summary>An empty cell is not taken for 0: a forgotten one would move the station by kilometres.</summary>
    private double FromThreeCells(Axis axis, ColumnSide end, double degrees, double? minutes, double? seconds)
    {
        var secondsNeeded = columns.PositionOf(axis.Seconds, end) is not null && (minutes is not { } given || double.IsInteger(given));
        minutes ??= Refuse(axis.Minutes, end, "it is empty");
        if (seconds is null && secondsNeeded)
        {
            seconds = Refuse(axis.Seconds, end, "it is empty");
        }

        return AngleParser.ToDegrees(degrees, minutes.Value, seconds ?? 0);
    }

    private double FromOneCell(Axis axis, ColumnSide end, double[] parts, bool othersUsed)
    {
        if (othersUsed)
        {
            return Refuse(axis.Degrees, end, "it holds more than whole degrees, although minutes or seconds follow");
        }

        if (!parts.SkipLast(1).All(double.IsInteger))
        {
            return Refuse(axis.Degrees, end, "only the last of degrees, minutes and seconds can have decimals");
        }

        foreach (var part in parts.AsSpan(1))
        {
            if (AngleParser.SexagesimalProblem(part) is { } problem)
            {
                return Refuse(axis.Degrees, end, problem);
            }
        }

        return AngleParser.ToDegrees(parts[0], parts.ElementAtOrDefault(1), parts.ElementAtOrDefault(2));
    }

    private double SignOf(WrittenAngle written, Axis axis, ColumnSide end)
    {
        if (written.Hemisphere is { } letter)
        {
            if (letter != axis.Positive && letter != axis.Negative)
            {
                return Refuse(axis.Degrees, end, $"a {axis.Degrees.Name} is {axis.Positive} or {axis.Negative}, not {letter}");
            }

            if (letter == axis.Positive && written.Sign is '-' && !conventions.UnsignedIsSouthWest)
            {
                return Refuse(axis.Degrees, end, $"the minus sign contradicts the {letter}");
            }

            return letter == axis.Positive ? 1 : -1;
        }

        if (conventions.UnsignedIsSouthWest && written.Sign is '+')
        {
            return Refuse(axis.Degrees, end, $"a plus sign is ambiguous in this layout; write {axis.Positive} or {axis.Negative}");
        }

        if (conventions.UnsignedIsSouthWest && written.Sign is null)
        {
            log.Assume("Unsigned coordinates were read as south and west.");
            return -1;
        }

        return written.Sign is '-' ? -1 : 1;
    }

    private double? Sexagesimal(LinkField field, ColumnSide end)
    {
        if (Number(field, end) is not { } value)
        {
            return null;
        }

        if (AngleParser.SexagesimalProblem(value) is { } problem)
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
