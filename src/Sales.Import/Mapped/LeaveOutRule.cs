namespace Sales.Import;

/// <summary>Lines that are no sales, such as tips. A load reports what they come to, under a name.</summary>
/// <param name="Name">What the report calls them, such as <c>tips</c>. Several rules may share a name.</param>
/// <param name="When">
/// The values, by column, of which such a line has one in every column. Empty text matches a blank, <c>*</c> alone matches anything
/// else, and a <c>*</c> within a value stands for any text.
/// </param>
public sealed record LeaveOutRule(string Name, IReadOnlyDictionary<string, IReadOnlyList<string>> When);
