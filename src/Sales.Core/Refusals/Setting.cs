using System.ComponentModel;
using System.Globalization;

namespace Sales.Core;

/// <summary>
/// Names an option inside a <see cref="Phrase"/>. It is a ref struct so that the compiler refuses it in a plain string,
/// where the tool could no longer word it as a flag.
/// </summary>
/// <param name="name">The option's name in C#.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct Setting(string name)
{
#pragma warning disable CS1591 // Each is documented where it is declared.
    public static Setting AllowEmpty => new("LoadOptions.AllowEmpty");
    public static Setting Amount => new("ReconcileOptions.Amount");
    public static Setting Append => new("LoadOptions.Append");
    public static Setting Choose => new("InferenceOptions.Choose");
    public static Setting Date => new("LoadOptions.Date");
    public static Setting DateColumn => new("ReconcileOptions.DateColumn");
    public static Setting DateOrder => new("ImportOptions.DateOrder");
    public static Setting DecimalMark => new("ImportOptions.DecimalMark");
    public static Setting DryRun => new("ImportOptions.DryRun");
    public static Setting Encoding => new("Mapping.Encoding");
    public static Setting From => new("PullOptions.From");
    public static Setting KeepBoth => new("LoadOptions.KeepBoth");
    public static Setting MaxRejects => new("ImportOptions.MaxRejects");
    public static Setting Mends => new("LoadOptions.Mends");
    public static Setting PricesIncludeTax => new("Mapping.PricesIncludeTax");
    public static Setting RebuildSummaries => new("CheckOptions.RebuildSummaries");
    public static Setting Replace => new("ImportOptions.Replace");
    public static Setting ReportDateOrder => new("ReconcileOptions.DateOrder");
    public static Setting ReportDecimalMark => new("ReconcileOptions.DecimalMark");
    public static Setting Sheet => new("Mapping.Sheet");
    public static Setting Source => new("Mapping.Source");
    public static Setting Store => new("Mapping.Store");
    public static Setting TimeZone => new("ImportOptions.TimeZone");
    public static Setting To => new("PullOptions.To");
#pragma warning restore CS1591

    internal SalesOption Option { get; private init; } = new(name);

    /// <summary>Advises a value for the option.</summary>
    /// <param name="value">The value. A date is written as in ISO 8601.</param>
    /// <returns>The option with that value.</returns>
    public Setting Of(object value)
    {
        string? text = value is DateOnly date
            ? date.ToString("O", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture);
        return this with { Option = Option with { Value = text } };
    }
}
