namespace Sales.Import.Inference;

/// <summary>What the words in a column's name can mean. <c>names.txt</c> lists them in each language.</summary>
[Flags]
internal enum Word : long
{
    None = 0,

    Date = 1L << 0,
    Time = 1L << 1,
    Zone = 1L << 2,

    /// <summary>Marks the date of the sale itself.</summary>
    Created = 1L << 3,

    /// <summary>Marks the date of something that follows a sale, such as its delivery.</summary>
    Later = 1L << 4,

    Product = 1L << 5,
    Name = 1L << 6,
    Sku = 1L << 7,
    Code = 1L << 8,
    Variant = 1L << 9,
    Category = 1L << 10,
    Quantity = 1L << 11,
    Receipt = 1L << 12,
    Line = 1L << 13,
    Store = 1L << 14,
    Staff = 1L << 15,
    Currency = 1L << 16,
    Status = 1L << 17,
    Type = 1L << 18,
    Cancelled = 1L << 19,
    Customer = 1L << 20,
    Postcode = 1L << 21,
    Channel = 1L << 22,

    /// <summary>A number that is no money, such as a weight or a year.</summary>
    Measure = 1L << 23,

    Unit = 1L << 24,
    Price = 1L << 25,
    Total = 1L << 26,
    Subtotal = 1L << 27,
    Sales = 1L << 28,
    Amount = 1L << 29,
    Net = 1L << 30,
    Gross = 1L << 31,
    Paid = 1L << 32,
    BeforeDiscount = 1L << 33,
    AfterDiscount = 1L << 34,
    WithTax = 1L << 35,
    WithoutTax = 1L << 36,

    Discount = 1L << 37,
    Tax = 1L << 38,
    Rate = 1L << 39,
    Shipping = 1L << 40,

    /// <summary>What a customer pays beside the goods, such as a tip.</summary>
    Extra = 1L << 41,
    Fee = 1L << 42,
    Cost = 1L << 43,
    Profit = 1L << 44,
    Refund = 1L << 45,
    Payout = 1L << 46,
    Balance = 1L << 47,
    Tender = 1L << 48,
    Modifier = 1L << 49,

    /// <summary>Any word for what goods sold for.</summary>
    Takings = Unit | Price | Total | Subtotal | Sales | Amount | Net | Gross | Paid | BeforeDiscount | AfterDiscount | WithTax | WithoutTax,
}

/// <summary>What a status or a type can say of its row. <c>values.txt</c> lists the words.</summary>
[Flags]
internal enum RowKind : long
{
    Unknown = 0,
    Sale = 1 << 0,

    /// <summary>A line of a receipt, in a file that also has rows for the receipt itself.</summary>
    Line = 1 << 1,

    /// <summary>A change to a part of a sale. Its row counts as it is written.</summary>
    Partial = 1 << 2,
    Cancelled = 1 << 3,
    Unpaid = 1 << 4,

    /// <summary>A sale that was later paid back.</summary>
    Refunded = 1 << 5,

    /// <summary>The paying back itself.</summary>
    Return = 1 << 6,

    /// <summary>A fee, a payout or the like.</summary>
    NoSale = 1 << 7,

    /// <summary>A product that is no revenue, such as a tip.</summary>
    NotGoods = 1 << 8,
}
