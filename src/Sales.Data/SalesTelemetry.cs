using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace Sales.Data;

/// <summary>The traces and metrics of queries and imports. They hold counts and times, and nothing from a sale.</summary>
public static class SalesTelemetry
{
    /// <summary>The name to give OpenTelemetry's <c>AddSource</c> and <c>AddMeter</c>, for both queries and imports.</summary>
    public const string Name = "Sales";

    internal static ActivitySource Source { get; } = new(Name);

    internal static Meter Meter { get; } = new(Name);
}
