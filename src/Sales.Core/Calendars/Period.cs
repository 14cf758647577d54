namespace Sales.Core;

/// <summary>A run of business dates with a name, such as a week or a quarter.</summary>
/// <param name="First">The first date.</param>
/// <param name="Last">The last date, which is part of the period.</param>
/// <param name="Name">The name, such as <c>2020-05</c>.</param>
public sealed record Period(DateOnly First, DateOnly Last, string Name)
{
    /// <inheritdoc />
    public override string ToString() => Name;
}
