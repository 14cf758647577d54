namespace Sales.Import;

/// <summary>How far an import has got.</summary>
/// <param name="FileName">The file being read.</param>
/// <param name="Records">The records of it read so far.</param>
/// <param name="Fraction">Roughly how much of it that is, from 0 to 1.</param>
public sealed record ImportProgress(string FileName, long Records, double Fraction);
