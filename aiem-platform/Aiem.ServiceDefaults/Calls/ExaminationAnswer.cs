namespace Aiem.ServiceDefaults.Calls;

/// <summary>The engine's answer to an <see cref="ExaminationCall"/>.</summary>
/// <param name="Alerts">If asked for: those that the link answers for, as they would stand after its grant.</param>
public sealed record ExaminationAnswer(Examination Examination, InputPositions Inputs, IReadOnlyList<ReceiverResult> Alerts);
