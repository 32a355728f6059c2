using Aiem.Formats.Pdf;
using Aiem.Radio.Geometry;

namespace Aiem.LinkRegistry.Certificates;

/// <summary>What a licence says, and on what it rests.</summary>
/// <param name="events">Those of a licensed link, oldest first.</param>
/// <param name="authority">The regulator's name, if the deployment has one.</param>
public sealed class Certificate(IReadOnlyList<FeedEvent> events, string? authority, bool spanish)
{
    private const int MaxCausesShown = 12;

    private readonly Link link = StoredLink.LeftBy(events[^1]);

    /// <summary>The event that licensed the link as it now is. A grant does not vouch for technical data that was changed after it.</summary>
    private readonly FeedEvent basis = events.Last(happened =>
        happened is not LinkChanged changed
        || changed.Before.Status != changed.After.Status
        || changed.Before.DiffersTechnicallyFrom(changed.After)
    );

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
        return pdf.Finish(
            $"{Say("As the register stood after", "Según el registro tras el evento")} {Feeds.Links}:{events[^1].Position}, {Time(events[^1].At)}"
        );
    }

    private void WriteParties(PdfSheets pdf)
    {
        pdf.Heading(Say("Parties and term", "Partes y vigencia"));
        pdf.Row(Say("Authority", "Autoridad"), authority);
        pdf.Row(Say("Licensee", "Titular"), link.Licensee ?? Say("Not recorded", "No consta"));
        pdf.Row(Say("Call sign", "Indicativo"), link.CallSign);
        pdf.Row(Say("Replaces", "Reemplaza a"), link.Replaces);
        pdf.Row(
            Say("Licensed since", "Vigente desde"),
            Time(events.Last(happened => happened is not LinkChanged changed || changed.Before.Status != changed.After.Status).At)
        );
        pdf.Row(Say("Valid until", "Vigente hasta"), link.ExpiresAt is { } end ? Time(end) : Say("No end is set", "Sin vencimiento"));
    }

    private void WriteStations(PdfSheets pdf)
    {
        pdf.Heading(Say("Stations and frequencies", "Estaciones y frecuencias"));
        pdf.HeaderRow("", Say("Station A", "Estación A"), Say("Station B", "Estación B"));
        Both(Say("Site", "Sitio"), (end, _) => end.Site);
        Both(Say("Latitude", "Latitud"), (end, _) => $"{Number(Math.Abs(end.LatitudeDeg), "F6")}° {(end.LatitudeDeg < 0 ? "S" : "N")}");
        Both(Say("Longitude", "Longitud"), (end, _) =>
            $"{Number(Math.Abs(end.LongitudeDeg), "F6")}° {(end.LongitudeDeg < 0 ? Say("W", "O") : "E")}"
        );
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
        pdf.Statement(
            Grant?.Examination?.Outcome switch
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
            }
        );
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
        pdf.Row(
            Say("Terrain", "Terreno"),
            examination.TerrainFiles is [_, ..] files ? string.Join(", ", files.Select(file => file.Name)) : null
        );
        foreach (var (index, cause) in examination.Causes.Take(MaxCausesShown).Index())
        {
            pdf.Row(
                index == 0 ? Say("Causes", "Causas") : "",
                cause.Victim is null
                    ? $"{cause.Subject}, {(cause.Kind is CauseKind.Unapproved ? Say("not approved", "no homologada") : Say("not evaluated", "no evaluado"))}: {cause.Reason}"
                    : $"{cause.Victim}, {Say("from", "por")} {cause.Interferer ?? Say("the sum of its interferers", "la suma de sus interferentes")}: {Quantity(cause.MarginDb, "dB")}"
            );
        }

        var more = examination.CauseCount - MaxCausesShown;
        pdf.Row("", more > 0 ? Say($"and {more} more", $"y {more} más") : null);
    }

    private void WriteDecision(PdfSheets pdf)
    {
        pdf.Heading(Grant is null ? Say("Record", "Asiento") : Say("Decision", "Resolución"));
        pdf.Row(Say("By", "Por"), basis.Actor);
        pdf.Row(Say("At", "Fecha"), Time(basis.At));
        pdf.Row(Say("Reason", "Motivo"), Grant is null ? null : ((LinkChanged)basis).Reason);
        pdf.Row(
            Say("Data seen", "Datos considerados"),
            Grant?.Inputs is { } seen
                ? $"{Feeds.Links}:{seen.Links}, {Feeds.Patterns}:{seen.Patterns}, {Feeds.Rules}:{seen.Rules}"
                    + (seen.Terrain is { } terrain ? $", {Feeds.Terrain}:{terrain}" : "")
                    + (seen.Approvals is { } approvals ? $", {Feeds.Approvals}:{approvals}" : "")
                : null
        );
        pdf.Row(Say("Event", "Evento"), $"{Feeds.Links}:{basis.Position}");
        pdf.Row("Hash (SHA-256)", basis.Hash);
    }

    private string Say(string english, string inSpanish) => spanish ? inSpanish : english;

    private string Number(double value, string format) => value.ToString(format).Replace('.', spanish ? ',' : '.');

    private string? Quantity(double? value, string unit) => value is { } known ? $"{Number(known, "0.######")} {unit}" : null;

    private static string Time(DateTimeOffset instant) => $"{instant.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";
}
