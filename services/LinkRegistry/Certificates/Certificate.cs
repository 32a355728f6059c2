using Aiem.Formats.Pdf;
using Aiem.LinkRegistry.Links;
using Aiem.Radio.Geometry;

namespace Aiem.LinkRegistry.Certificates;

/// <summary>What a licence says, and on what it rests.</summary>
/// <param name="events">Those of a licensed link, oldest first.</param>
/// <param name="authority">The regulator's name, if the deployment has one.</param>
public sealed class Certificate(IReadOnlyList<FeedEvent> events, string? authority, bool spanish)
{
    private const int MaxCausesShown = 12;

    private readonly Link link = StoredLink.LeftBy(events[^1]);

    /// <summary>
    /// The event that licensed the link as it now is. A grant does not vouch for technical data that was changed after it.
    /// </summary>
    private readonly FeedEvent basis = events.Last(happened => SetsStatus(happened) || ChangesTechnicalData(happened));

    private Decision? Grant => (basis as LinkChanged)?.Decision;

    public byte[] ToPdf()
    {
        var title = Say("Licence certificate", "Certificado de licencia");
        using var pdf = new PdfSheets($"{title}: {link.Id}", spanish ? "es" : "en");
        pdf.Title(title, $"{Say("Point-to-point link", "Enlace punto a punto")} {link.Id}");
        WriteParties(pdf);
        WriteStations(pdf);
        WriteVerdict(pdf);
        WriteDecision(pdf);

        var last = events[^1];
        return pdf.Finish(
            $"{Say("As the register stood after", "Según el registro tras el evento")} {Feeds.Links}:{last.Position}, {Time(last.At)}"
        );
    }

    private void WriteParties(PdfSheets pdf)
    {
        pdf.Heading(Say("Parties and term", "Partes y vigencia"));
        pdf.Row(Say("Authority", "Autoridad"), authority);
        pdf.Row(Say("Licensee", "Titular"), link.Licensee ?? Say("Not recorded", "No consta"));
        pdf.Row(Say("Call sign", "Indicativo"), link.CallSign);
        pdf.Row(Say("Replaces", "Reemplaza a"), link.Replaces);
        pdf.Row(Say("Licensed since", "Vigente desde"), Time(events.Last(SetsStatus).At));
        pdf.Row(Say("Valid until", "Vigente hasta"), link.ExpiresAt is { } end ? Time(end) : Say("No end is set", "Sin vencimiento"));
    }

    private void WriteStations(PdfSheets pdf)
    {
        pdf.Heading(Say("Stations and frequencies", "Estaciones y frecuencias"));
        pdf.HeaderRow("", Say("Station A", "Estación A"), Say("Station B", "Estación B"));
        Both(Say("Site", "Sitio"), (end, _) => end.Site);
        Both(Say("Latitude", "Latitud"), (end, _) => Angle(end.LatitudeDeg, positive: "N", negative: "S"));
        Both(Say("Longitude", "Longitud"), (end, _) => Angle(end.LongitudeDeg, positive: "E", negative: Say("W", "O")));
        Both(Say("Ground elevation", "Cota del terreno"), (end, _) => Quantity(end.GroundElevationM, "m"));
        Both(Say("Antenna height", "Altura de antena"), (end, _) => Quantity(end.AntennaHeightM, "m"));
        Both(Say("Azimuth", "Acimut"), (end, far) => $"{Number(PlaceOf(end).BearingDegTo(PlaceOf(far)), "F2")}°");
        Both(Say("Transmits on", "Transmite en"), (end, _) => Quantity(end.TxFrequencyMHz, "MHz"));
        Both(Say("Receives on", "Recibe en"), (_, far) => Quantity(far.TxFrequencyMHz, "MHz"));
        Both(Say("Transmit power", "Potencia"), (end, _) => Quantity(end.TxPowerDbm, "dBm"));
        Both(Say("Line loss", "Pérdida de línea"), (end, _) => Quantity(end.LineLossDb, "dB"));
        Both(Say("Antenna gain", "Ganancia de antena"), (end, _) => Quantity(end.Antenna.GainDbi, "dBi"));
        Both(Say("EIRP", "PIRE"), (end, _) => Quantity(end.TxPowerDbm - (end.LineLossDb ?? 0) + end.Antenna.GainDbi, "dBm"));
        Both(Say("Antenna", "Antena"), (end, _) => end.Antenna.Model);
        Both(Say("Pattern", "Patrón"), (end, _) => end.Antenna.Pattern);
        Both(Say("Radio", "Equipo"), (end, _) => end.Radio);
        pdf.Row(Say("Bandwidth", "Ancho de banda"), Quantity(link.BandwidthMHz, "MHz"));
        pdf.Row(Say("Polarization", "Polarización"), link.Polarization is Polarization.H ? "Horizontal" : "Vertical");
        pdf.Row(Say("Path length", "Longitud del vano"), $"{Number(PlaceOf(link.A).DistanceKmTo(PlaceOf(link.B)), "F3")} km");

        void Both(string label, Func<Station, Station, string?> value) => pdf.Row(label, value(link.A, link.B), value(link.B, link.A));

        static Place PlaceOf(Station end) => new(end.LatitudeDeg, end.LongitudeDeg);
    }

    private void WriteVerdict(PdfSheets pdf)
    {
        pdf.Heading(Say("Verdict", "Dictamen"));
        pdf.Statement(Describe(Grant?.Examination?.Outcome));
        if (Grant?.Examination is not { } examination)
        {
            return;
        }

        pdf.Row(Say("Waiver", "Dispensa"), Grant.Waiver);
        pdf.Row(
            Say("Worst margin", "Peor margen"),
            Quantity(examination.WorstMarginDb, "dB") ?? Say("No other link is within reach", "No hay otro enlace a su alcance")
        );
        pdf.Row(
            Say("Method", "Método"),
            $"{AiemJson.NameOf(examination.Method)}, {Say("version", "versión")} {examination.AnalysisVersion}"
        );
        if (examination.TerrainFiles is { Count: > 0 } files)
        {
            pdf.Row(Say("Terrain", "Terreno"), string.Join(", ", files.Select(file => file.Name)));
        }

        WriteCauses(pdf, examination);
    }

    private void WriteCauses(PdfSheets pdf, Examination examination)
    {
        var shown = Math.Min(examination.Causes.Count, MaxCausesShown);
        for (var index = 0; index < shown; index++)
        {
            var label = index == 0 ? Say("Causes", "Causas") : "";
            pdf.Row(label, Describe(examination.Causes[index]));
        }

        var more = examination.CauseCount - MaxCausesShown;
        if (more > 0)
        {
            pdf.Row("", Say($"and {more} more", $"y {more} más"));
        }
    }

    private void WriteDecision(PdfSheets pdf)
    {
        pdf.Heading(Grant is null ? Say("Record", "Asiento") : Say("Decision", "Resolución"));
        pdf.Row(Say("By", "Por"), basis.Actor);
        pdf.Row(Say("At", "Fecha"), Time(basis.At));
        if (basis is LinkChanged { Decision: { } grant } granted)
        {
            pdf.Row(Say("Reason", "Motivo"), granted.Reason);
            pdf.Row(Say("Data seen", "Datos considerados"), Describe(grant.Inputs));
        }

        pdf.Row(Say("Event", "Evento"), $"{Feeds.Links}:{basis.Position}");
        pdf.Row("Hash (SHA-256)", basis.Hash);
    }

    /// <param name="outcome">Null if the link was never examined.</param>
    private string Describe(ExaminationOutcome? outcome) =>
        outcome switch
        {
            ExaminationOutcome.Clear => Say(
                "No harmful interference was found, to this link or from it.",
                "No se halló interferencia perjudicial, recibida ni causada por este enlace."
            ),
            ExaminationOutcome.Harmful => Say(
                "Harmful interference was found. The link was granted under a waiver.",
                "Se halló interferencia perjudicial. El enlace se otorgó con una dispensa."
            ),
            ExaminationOutcome.NotEvaluated => Say(
                "Its interference could not be evaluated. The link was granted under a waiver.",
                "No se pudo evaluar su interferencia. El enlace se otorgó con una dispensa."
            ),
            ExaminationOutcome.Unapproved => Say(
                "No harmful interference was found, but an antenna was not approved. The link was granted under a waiver.",
                "No se halló interferencia perjudicial, pero una antena no estaba homologada. El enlace se otorgó con una dispensa."
            ),
            _ => Say(
                "Not examined. The link was recorded as licensed with these data, and this is no finding that it is free of interference.",
                "No examinado. El enlace se registró como autorizado con estos datos, lo que no acredita que esté libre de interferencia."
            ),
        };

    private string Describe(Cause cause)
    {
        if (cause.Victim is null)
        {
            var kind = cause.Kind is CauseKind.Unapproved ? Say("not approved", "no homologada") : Say("not evaluated", "no evaluado");
            return $"{cause.Subject}, {kind}: {cause.Reason}";
        }

        var culprit = cause.Interferer ?? Say("the sum of its interferers", "la suma de sus interferentes");
        return $"{cause.Victim}, {Say("from", "por")} {culprit}: {Quantity(cause.MarginDb, "dB")}";
    }

    private static string Describe(InputPositions seen)
    {
        var text = $"{Feeds.Links}:{seen.Links}, {Feeds.Patterns}:{seen.Patterns}, {Feeds.Rules}:{seen.Rules}";
        if (seen.Terrain is { } terrain)
        {
            text += $", {Feeds.Terrain}:{terrain}";
        }

        if (seen.Approvals is { } approvals)
        {
            text += $", {Feeds.Approvals}:{approvals}";
        }

        return text;
    }

    private static bool SetsStatus(FeedEvent happened) =>
        happened is not LinkChanged changed || changed.Before.Status != changed.After.Status;

    private static bool ChangesTechnicalData(FeedEvent happened) =>
        happened is LinkChanged changed && changed.Before.DiffersTechnicallyFrom(changed.After);

    private string Angle(double degrees, string positive, string negative)
    {
        var hemisphere = degrees < 0 ? negative : positive;
        return $"{Number(Math.Abs(degrees), "F6")}° {hemisphere}";
    }

    private string Say(string english, string inSpanish) => spanish ? inSpanish : english;

    private string Number(double value, string format) => value.ToString(format).Replace('.', spanish ? ',' : '.');

    private string? Quantity(double? value, string unit) => value is { } known ? $"{Number(known, "0.######")} {unit}" : null;

    private static string Time(DateTimeOffset instant) => $"{instant.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";
}
