namespace Sales.Import.Inference;

/// <summary>Puts the chosen takings, and their discounts, tax and cost, into the keys of a mapping.</summary>
internal sealed class AmountKeys(Draft draft, Figures figures, Takings takings, TaxReading tax)
{
    private bool HasOnlySingleLines => figures.Receipts.TrueForAll(rows => rows.Length == 1);

    private Term[] ToAdjust => [.. takings.LineTerms.Where(term => term.Nature != Nature.Tax)];

    /// <exception cref="SalesImportException">No mapping can say how the takings are worked out.</exception>
    public void Write()
    {
        draft.Columns = draft.Columns with { Quantity = figures.Quantity is { } quantity ? [quantity.Column.Name] : [] };
        if (takings.Amount.IsMultiplied || Array.Exists(ToAdjust, term => term.Figure.IsRate))
        {
            WritePrice();
        }
        else
        {
            WriteTotal();
        }

        WriteTax();
        WriteReceipt();
        WriteCost();
    }

    /// <summary>Has the goods bear their share of what was paid back.</summary>
    public void WriteRefunds(Figure refunds)
    {
        bool isOnSingleLines = figures.Receipts.TrueForAll(rows => rows.Length == 1 || rows.All(row => refunds.Values[row] == 0));
        if (draft.Receipt is null || !(refunds.IsPerReceipt || isOnSingleLines))
        {
            Require(draft.Columns.Total.Count == 1 && tax.Parts.Count == 0);
            draft.Columns = draft.Columns with { Total = [draft.Columns.Total[0] + Signed(refunds.AsDeduction())] };
            return;
        }

        draft.PerReceipt = draft.PerReceipt with { Refunded = [refunds.Column.Name], Total = Column.NamesOf(Paid()?.Column) };

        // Given a total and a tax, the load asks whether the one holds the other, and needs the shipping to tell.
        if (draft.PerReceipt is { Tax.Count: > 0, Shipping.Count: 0 })
        {
            Term? shipping = takings.AllTerms.FirstOrDefault(term => term is { Nature: Nature.Shipping, Figure.IsPerReceipt: true });
            draft.PerReceipt = draft.PerReceipt with { Shipping = Column.NamesOf(shipping?.Figure.Column) };
        }
    }

    /// <summary>What the customer paid for a receipt, which is what a refund is a part of.</summary>
    public Figure? Paid() => figures.Goods
        .Where(figure => figure.IsPerReceipt || HasOnlySingleLines)
        .Where(figure => Ranks.Of(figure) == Ranks.OfAnyAmount && !Ranks.IsOfGoodsAlone(figure))
        .MaxBy(figure => figure.Total);

    private static string Signed(Term term) => $" {(term.Sign < 0 ? '-' : '+')} {term.Figure.Column.Name}";

    /// <summary>The sum of some columns, whatever sign each is given. A sum is blank where its first term is, so the rest follow.</summary>
    private static string[] SumOf(IEnumerable<Figure> figures)
    {
        Figure[] parts = [.. figures.DistinctBy(figure => figure.Column).OrderBy(figure => figure.IsBlank.Count(isBlank => isBlank))];
        List<string> sums = [];
        foreach ((int index, Figure first) in parts.Index())
        {
            int sign = first.AsDeduction().Sign;
            IEnumerable<Term> rest = parts.Skip(index + 1).Select(part => new Term(part, part.AsDeduction().Sign * sign));
            sums.Add(first.Column.Name + string.Concat(rest.Select(Signed)));
            if (!first.IsBlank.Contains(true))
            {
                break;
            }
        }

        return [.. sums];
    }

    // Numbers that are all below one, or all multiples of five, could be rates.
    private static bool HasAmounts(Figure discount) => discount.Column.Says(Word.Amount | Word.Total)
        || Array.Exists(discount.Values, value => Math.Abs(value) > FixedPoint.One && value % (5 * FixedPoint.One) != 0);

    private void Require(bool canBeWritten)
    {
        if (!canBeWritten)
        {
            throw draft.Refusal($"the takings seem to be {takings.Label}, which no inferred mapping can express.");
        }
    }

    private void WritePrice()
    {
        Term[] ofUnit = Array.FindAll(ToAdjust, term => term.Figure.Form == Form.TimesQuantity);
        Term[] rates = Array.FindAll(ToAdjust, term => term.Figure.IsRate);
        Term[] amounts = [.. ToAdjust.Except([.. ofUnit, .. rates])];
        Require(takings.Amount.IsMultiplied || !figures.HasSeveralUnits);
        Require(amounts.Concat(rates).All(term => term.Nature == Nature.Discount));
        Require(rates is [] or [{ Figure.Form: Form.Percent }] && (rates.Length == 0 || amounts.Length == 0));
        Require(amounts.Length + rates.Length == 0 || !takings.ReceiptTerms.Exists(term => term.Nature == Nature.Discount));
        draft.Columns = draft.Columns with
        {
            UnitPrice = [takings.Amount.Column.Name + string.Concat(ofUnit.Select(Signed))],
            Discount = SumOf(amounts.Select(term => term.Figure)),
            DiscountPercent = [.. rates.Select(term => term.Figure.Column.Name)],
        };
    }

    private void WriteTotal()
    {
        Require(Array.TrueForAll(ToAdjust, term => term.Figure.Form == Form.AsWritten));
        draft.Columns = draft.Columns with { Total = [takings.Amount.Column.Name + string.Concat(ToAdjust.Select(Signed))] };

        // A load takes the discounts that lines carry to be part of their receipt's.
        if (takings.ReceiptTerms.Exists(term => term.Nature == Nature.Discount))
        {
            return;
        }

        Identity[] onLines = [.. takings.Proof.Where(identity => !identity.IsOfReceipts)];
        IEnumerable<Term> passed = takings.Steps.Where(step => !step.IsOfReceipts).SelectMany(step => step.Terms);
        IEnumerable<Term> behind = onLines.Except(takings.Steps)
            .Where(tie => tie.Terms.All(term => term is { Nature: Nature.Discount, Lowers: false }))
            .MaxBy(tie => tie.Terms.Count)?.Terms ?? [];
        Term[] taken = [.. passed.Concat(ToAdjust).Where(term => term.Nature == Nature.Discount)];
        Figure[] discounts = [.. (taken.Length > 0 ? taken : behind).Select(term => term.Figure)];
        if (discounts.Length == 0 && figures.Money.Where(figure => figure.Nature == Nature.Discount).ToArray() is [var only])
        {
            bool isOfLines = only is { IsPerReceipt: false, Column.IsRate: false };
            discounts = isOfLines && !takings.Explains(only.Column) && HasAmounts(only) ? [only] : [];
        }

        if (discounts.Length > 0 && Array.TrueForAll(discounts, discount => discount.Form == Form.AsWritten))
        {
            draft.Columns = draft.Columns with { Discount = SumOf(discounts) };
        }
        else if (discounts.Length > 0 && takings.Start.IsMultiplied && !takings.Steps.Exists(step => step.Has(Nature.Tax, Nature.Modifier)))
        {
            draft.Columns = draft.Columns with { UnitPrice = [takings.Start.Column.Name] };
        }
    }

    private void WriteTax()
    {
        draft.Mapping = draft.Mapping with { PricesIncludeTax = tax.IsIncluded };
        if (TryWriteTaxAsDifference())
        {
            return;
        }

        if (tax.Parts.Count == 0)
        {
            // A column of zeros says that there was no tax, which is not the same as saying nothing.
            Column? silent = draft.Free.FirstOrDefault(column => column.Words == Word.Tax && column.All(cell => cell.IsZero));
            draft.Columns = draft.Columns with { Tax = silent is null ? [] : [silent.Name] };
        }
        else if (tax.Parts.All(part => part.Form == Form.AsWritten))
        {
            bool isOfReceipts = tax.Parts[0].IsPerReceipt || (tax.Shipping is not null && HasOnlySingleLines && draft.Receipt is not null);
            if (isOfReceipts)
            {
                IReadOnlyList<string> shipping = tax.Shipping is null ? [] : [tax.Shipping.Column.Name];
                draft.PerReceipt = draft.PerReceipt with { Tax = SumOf(tax.Parts), Shipping = shipping };
            }
            else
            {
                draft.Columns = draft.Columns with { Tax = SumOf(tax.Parts) };
            }
        }
        else if (tax.Parts is [{ Form: Form.Percent } rate])
        {
            draft.Columns = draft.Columns with { TaxPercent = [rate.Column.Name] };
        }
        else
        {
            Require(!tax.IsIncluded);
        }
    }

    /// <summary>
    /// A discount off a price with tax must lose its share of the tax too. So the load starts from the total with tax, and takes
    /// off what brings it to the till's own net amount.
    /// </summary>
    private bool TryWriteTaxAsDifference()
    {
        bool isNetOfTax = takings is { LineTerms: [], ReceiptTerms: [], Amount.Form: Form.AsWritten, Steps: [_, ..] }
            && takings.Steps[^1] is { From.Form: Form.AsWritten, Terms: [_, ..], IsExact: true } last
            && last.Terms.All(term => term.Nature == Nature.Tax)
            && last.To.Values.Select(Math.Sign).SequenceEqual(last.From.Values.Select(Math.Sign));
        if (!isNetOfTax || draft.Columns.Discount.Count == 0)
        {
            return false;
        }

        string gross = takings.Steps[^1].From.Column.Name;
        draft.Columns = draft.Columns with { Total = [gross], Tax = [$"{gross} - {takings.Amount.Column.Name}"] };
        draft.Mapping = draft.Mapping with { PricesIncludeTax = true };
        return true;
    }

    private void WriteReceipt()
    {
        Require(takings.ReceiptTerms.TrueForAll(term => term.Nature is Nature.Discount or Nature.Tax));
        Require(draft.Receipt is not null || (takings.ReceiptTerms.IsEmpty && draft.Mapping.PerReceipt.Tax.Count == 0));
        if (draft.Receipt is null)
        {
            return;
        }

        // The load then checks every receipt against the identity that the sample showed.
        Identity? check = takings.Ties
            .Where(tie => tie is { IsOfReceipts: true, IsFirm: true, IsUnderstood: true })
            .Where(tie => tie.Terms.All(term => term.Figure.IsPerReceipt))
            .Where(tie => !tie.Has(Nature.Refund))
            .Where(tie => tie.IsExact || Ranks.IsOfGoodsAlone(tie.To) || takings.Steps.TrueForAll(step => step.IsOfReceipts))
            .MaxBy(tie => (tie.Share, -tie.Terms.Count));
        IEnumerable<string> undone = check?.Terms.Select(term => Signed(term with { Sign = -term.Sign })) ?? [];
        draft.PerReceipt = draft.PerReceipt with
        {
            Discount = SumOf(takings.ReceiptTerms.Where(term => term.Nature == Nature.Discount).Select(term => term.Figure)),
            Subtotal = check is null ? [] : [check.To.Column.Name + string.Concat(undone)],
        };
    }

    private void WriteCost()
    {
        Term? proven = takings.AllTerms.FirstOrDefault(term => term is { Nature: Nature.Cost, Lowers: true });
        Figure? cost = proven?.Figure ?? figures.Money.FirstOrDefault(figure =>
            figure is { Nature: Nature.Cost, IsPerReceipt: false, Column.IsRate: false } && !takings.Explains(figure.Column));
        if (cost is null || cost.Column.Any(cell => !cell.IsNumber))
        {
            return;
        }

        bool? isForOneUnit = proven is not null ? cost.IsMultiplied : new Scopes(draft, figures).IsForOneUnit(cost.Column);
        if (isForOneUnit == true)
        {
            draft.Columns = draft.Columns with { UnitCost = [cost.Column.Name] };
        }
        else if (isForOneUnit == false || !figures.HasSeveralUnits || Vocabulary.Plain(cost.Label) is "cost of goods" or "cogs")
        {
            draft.Columns = draft.Columns with { Cost = [cost.Column.Name] };
        }
    }
}
