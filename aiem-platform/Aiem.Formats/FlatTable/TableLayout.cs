using Aiem.Formats.LinkRows;

namespace Aiem.Formats.FlatTable;

/// <summary>The flat table: a link to a row, with its columns in any order.</summary>
internal static class TableLayout
{
    public static readonly TableQuantity[] Quantities =
    [
        new(LinkField.Id, "Id", null, "id link linkid idlink enlace idenlace enlaceid identifier identificador"),
        new(LinkField.Status, "Status", null, "status estado situacion"),
        new(LinkField.Licensee, "Licensee", null, "licensee operator owner asignatario licenciatario titular operador concesionario"),
        new(LinkField.Polarization, "Polarization", null, "polarization polarisation pol polarizacion"),
        new(LinkField.Bandwidth, "Bandwidth (MHz)", "mhz", "bandwidth bw channelwidth ancho anchobanda anchocanal"),
        new(LinkField.Site, "Site {0}", null, "site sitename name location sitio nombre nombresitio ubicacion emplazamiento"),
        new(LinkField.Latitude, "Latitude {0}", "deg", "latitude lat latitud"),
        new(LinkField.Longitude, "Longitude {0}", "deg", "longitude lon long lng longitud"),
        new(
            LinkField.Ground,
            "Ground elevation {0} (m)",
            "m",
            "groundelevation elevation ground altitude cota cotaterreno elevacion elevacionterreno altitud"
        ),
        new(LinkField.Height, "Antenna height {0} (m)", "m", "antennaheight height altura alturaantena"),
        new(LinkField.Frequency, "Tx frequency {0} (MHz)", "mhz", "frequency freq frecuencia frec"),
        new(LinkField.Power, "Tx power {0} (dBm)", "dbm", "power potencia pot potrf potenciarf"),
        new(
            LinkField.LineLoss,
            "Line loss {0} (dB)",
            "db",
            "lineloss linelosses feederloss loss losses perdida perdidas perdidalinea perdidaslinea"
        ),
        new(LinkField.Radio, "Radio {0}", null, "radio radiomodel equipment equipo modeloradio"),
        new(LinkField.Gain, "Gain {0} (dBi)", "dbi", "gain antennagain ganancia gananciaantena gant"),
        new(LinkField.Pattern, "Pattern {0}", null, "pattern antennapattern patron patronantena diagrama"),
        new(LinkField.Model, "Antenna model {0}", null, "antennamodel model antenna ant antena modelo modeloantena"),
        new(
            LinkField.CrossPolar,
            "XPD {0} (dB)",
            "db",
            "xpd crosspolar antennacrosspolar crosspolarization crosspolarisation polarizacioncruzada"
        ),
        new(
            LinkField.FrontToBack,
            "Front-to-back {0} (dB)",
            "db",
            "frontback frontbackratio antennafrontback ftb fb frenteespalda relacionfrenteespalda"
        ),
        new(LinkField.NoiseFigure, "Noise figure {0} (dB)", "db", "noisefigure receivernoisefigure nf figuraruido cifraruido factorruido"),
        new(LinkField.Threshold, "Threshold {0} (dBm)", "dbm", "threshold receiverthreshold rxthreshold umbral umbralreceptor umbralrx"),
        new(
            LinkField.ThresholdToInterference,
            "T/I {0} (dB)",
            "db",
            "ti thresholdinterference receiverthresholdinterference umbralinterferencia"
        ),
        new(LinkField.CallSign, "Call sign", null, "callsign indicativo distintivo"),
        // These two have few names, since a column that is merely headed "Expires" must stay a note and end no licence.
        new(LinkField.Replaces, "Replaces link", null, "replaceslink reemplazaenlace"),
        new(LinkField.ExpiresAt, "Expires at (UTC)", null, "expiresatutc venceutc"),
    ];

    /// <summary>Not in the template, as it repeats the other end's transmitter. It is only checked against that.</summary>
    public static readonly TableQuantity ReceiveFrequency = new(
        LinkField.ReceiveFrequency,
        "Rx frequency {0} (MHz)",
        "mhz",
        "rxfrequency frequencyrx rxfreq freqrx receivefrequency receivefreq receiverfrequency frx "
            + "frecuenciarx rxfrecuencia frecrx rxfrec frecuenciarecepcion frecrecepcion"
    );

    /// <summary>Written only for links that use them.</summary>
    public static readonly LinkColumn[] OptionalColumns =
    [
        .. Quantities.SkipWhile(quantity => quantity.Field != LinkField.CallSign).Select(quantity => ColumnOf(quantity, ColumnSide.None)),
    ];

    /// <summary>The link's own columns, station A, station B, and the optional ones.</summary>
    public static readonly LinkColumn[] Columns =
    [
        .. Quantities.TakeWhile(quantity => !quantity.IsOfStation).Select(quantity => ColumnOf(quantity, ColumnSide.None)),
        .. StationColumns(ColumnSide.A),
        .. StationColumns(ColumnSide.B),
        .. OptionalColumns,
    ];

    private static IEnumerable<LinkColumn> StationColumns(ColumnSide end) =>
        Quantities.Where(quantity => quantity.IsOfStation).Select(quantity => ColumnOf(quantity, end));

    private static LinkColumn ColumnOf(TableQuantity quantity, ColumnSide end) =>
        new(quantity.Heading.Replace("{0}", $"{end}", StringComparison.Ordinal), quantity.Field, end);
}
