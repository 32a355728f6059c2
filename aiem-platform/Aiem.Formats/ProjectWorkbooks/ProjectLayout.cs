using Aiem.Formats.Cells;
using Aiem.Formats.LinkRows;

namespace Aiem.Formats.ProjectWorkbooks;

/// <summary>The project workbook of the original program: its sheets and their columns.</summary>
internal static class ProjectLayout
{
    public static readonly string[] ExistingLinksSheet = ["EnlExis", "EnExist"];
    public static readonly string[] NewLinksSheet = ["EnlNue", "EnNue"];
    public const string FarFieldSheet = "IntCampLej";
    public const string SameTowerSheet = "IntMisTorre";
    public const string ChannelsSheet = "FrecPosibles";

    /// <summary>For a rule set that is not the classic one: its JSON, down the first column.</summary>
    public const string RulesSheet = "Reglas";

    public static readonly NumberColumn[] FarFieldColumns =
    [
        new("Delta F (MHz)", "frequency offset"),
        new("Int. =pol (dB)", "limit for the same polarization"),
        new("Int. ~pol (dB)", "limit for the opposite polarization"),
    ];

    public static readonly NumberColumn[] SameTowerColumns = [new("Delta F (MHz)", "frequency offset"), new("Umbral (dB)", "limit")];

    public static readonly NumberColumn[] ChannelColumns =
    [
        new("f baja (MHz)", "low frequency", MayBeThousands: true),
        new("f alta (MHz)", "high frequency", MayBeThousands: true),
        new("Ancho (MHz)", "width", Optional: true),
    ];

    /// <summary>The 49 columns of a link sheet, in order.</summary>
    public static readonly LinkColumn[] LinkColumns =
    [
        Note("Banda"),
        .. StationColumns(ColumnSide.A),
        .. StationColumns(ColumnSide.B),
        Note("Expediente"),
        Note("Resolución"),
        Note("Fecha"),
        new("Asignatario", LinkField.Licensee),
        Note("Tipo"),
        Note("Observaciones"),
    ];

    /// <summary>Columns that may follow, for what the original layout has no place for.</summary>
    public static readonly LinkColumn[] OptionalLinkColumns =
    [
        new("Id", LinkField.Id),
        new("Estado", LinkField.Status),
        new("Indicativo", LinkField.CallSign),
        new("Reemplaza enlace", LinkField.Replaces),
        new("Vence (UTC)", LinkField.ExpiresAt),
        .. OptionalStationColumns(ColumnSide.A),
        .. OptionalStationColumns(ColumnSide.B),
    ];

    private static LinkColumn[] StationColumns(ColumnSide end) =>
        [
            new("Frecuencia (MHz)", LinkField.Frequency, end),
            new("Ubicación", LinkField.Site, end),
            new("Departamento/ Localidad", LinkField.Note($"Localidad {end}"), end),
            new("Latitud (°)", LinkField.Latitude, end),
            new("Latitud (')", LinkField.LatitudeMinutes, end),
            new("Latitud (\")", LinkField.LatitudeSeconds, end),
            new("Longitud (°)", LinkField.Longitude, end),
            new("Longitud (')", LinkField.LongitudeMinutes, end),
            new("Longitud (\")", LinkField.LongitudeSeconds, end),
            new("Pot. RF (dBm)", LinkField.Power, end),
            new("G. Ant. (dBi)", LinkField.Gain, end),
            new("Patrón", LinkField.Pattern, end),
            new("Ant.", LinkField.Model, end),
            new("Diam.", LinkField.Note($"Diámetro {end}"), end),
            new("Pol.", LinkField.Polarization, end),
            new("Ancho (MHz)", LinkField.Bandwidth, end),
            new("Crosspolarization (dB)", LinkField.CrossPolar, end),
            new("FtB (dB)", LinkField.FrontToBack, end),
            new("Cota terreno", LinkField.Ground, end),
            new("Altura de antena", LinkField.Height, end),
            new("Altura total", LinkField.Note($"Altura total {end}"), end),
        ];

    private static LinkColumn[] OptionalStationColumns(ColumnSide end) =>
        [
            new($"Pérdida de línea {end} (dB)", LinkField.LineLoss, end),
            new($"Radio {end}", LinkField.Radio, end),
            new($"Figura de ruido {end} (dB)", LinkField.NoiseFigure, end),
            new($"Umbral {end} (dBm)", LinkField.Threshold, end),
            new($"T/I {end} (dB)", LinkField.ThresholdToInterference, end),
        ];

    private static LinkColumn Note(string heading) => new(heading, LinkField.Note(heading));
}
