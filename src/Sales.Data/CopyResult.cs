namespace Sales.Data;

/// <summary>What a copied database holds. Each figure was found to be the same in the source and the target.</summary>
/// <param name="Stores">The stores.</param>
/// <param name="Products">The products, each counted once for every date that it has a price.</param>
/// <param name="Imports">The records of imported files.</param>
/// <param name="RejectedLines">The lines that imports left out.</param>
/// <param name="Sales">The sales.</param>
/// <param name="Revenue">What they were sold for, unrounded.</param>
public sealed record CopyResult(long Stores, long Products, long Imports, long RejectedLines, long Sales, decimal Revenue);
