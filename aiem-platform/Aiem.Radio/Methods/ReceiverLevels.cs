namespace Aiem.Radio.Methods;

/// <summary>A receiver's unfaded wanted carrier, and its noise floor.</summary>
public readonly record struct ReceiverLevels(double CarrierDbm, double NoiseFloorDbm);
