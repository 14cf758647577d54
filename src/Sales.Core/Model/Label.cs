namespace Sales.Core;

/// <summary>Which part of a sale a <see cref="Label"/> holds.</summary>
public enum LabelKind
{
    /// <summary>The product's name.</summary>
    Name,

    /// <summary>The product's category.</summary>
    Category,

    /// <summary>The sale's attributes, as a JSON object of texts.</summary>
    Attributes,
}

/// <summary>A text from the sales' own lines. It is stored once, and each sale that has it holds its id.</summary>
public sealed class Label
{
    /// <summary>The key, from 1 up.</summary>
    public int Id { get; set; }

    /// <summary>What the text is.</summary>
    public LabelKind Kind { get; set; }

    /// <summary>The text.</summary>
    public string Text { get; set; } = "";
}
