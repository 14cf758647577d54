namespace Sales.Import.Inference;

/// <summary>Puts the chosen takings, and their discounts, tax and cost, into the keys of a mapping.</summary>
internal sealed class AmountKeys(Draft draft, SampleAmounts amounts, Takings takings, TaxReading tax)
{
    private bool HasOnlySingleLines => amounts.Receipts.TrueForAll(rows => rows.Length == 1);

    private Term[] Adjustments => [.. takings.LineTerms.Where(term => term.Kind != AmountKind.Tax)];

    /// <exception cref="SalesImportException">No mapping can say how the takings are worked out.</exception>
    public void Write()
    {
        draft.Columns = draft.Columns with { Quantity = Column.NamesOf(amounts.Quantity?.Column) };
        if (takings.Amount.IsMultiplied || Array.Exists(Adjustments, term => term.Amount.IsRate))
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
    public void WriteRefunds(AmountColumn refunds)
    {
        bool isOnSingleLines = amounts.Receipts.TrueForAll(rows => rows.Length == 1 || rows.All(row => refunds.Values[row] == 0));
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
            Term? shipping = takings.AllTerms.FirstOrDefault(term => term is { Kind: AmountKind.Shipping, Amount.IsPerReceipt: true });
            draft.PerReceipt = draft.PerReceipt with { Shipping = Column.NamesOf(shipping?.Amount.Column) };
        }
    }

    /// <summary>What the customer paid for a receipt, which is what a refund is a part of.</summary>
    public AmountColumn? Paid() => amounts.Goods
        .Where(amount => amount.IsPerReceipt || HasOnlySingleLines)
        .Where(amount => NameRanks.Of(amount) == NameRanks.OfAnyAmount && !NameRanks.IsOfGoodsAlone(amount))
        .MaxBy(amount => amount.Total);

    private static string Signed(Term term) => $" {(term.Sign < 0 ? '-' : '+')} {term.Amount.Column.Name}";

    /// <summary>The sum of some columns, whatever sign each is given. A sum is blank where its first term is, so the rest follow.</summary>
    private static string[] SumOf(IEnumerable<AmountColumn> amounts)
    {
        AmountColumn[] parts = [.. amounts.DistinctBy(amount => amount.Column).OrderBy(amount => amount.IsBlank.Count(isBlank => isBlank))];
        List<string> sums = [];
        foreach ((int index, AmountColumn first) in parts.Index())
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
    private static bool HasAmounts(AmountColumn discount) => discount.Column.Says(Word.Amount | Word.Total)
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
        Term[] ofUnit = Array.FindAll(Adjustments, term => term.Amount.Form == Form.TimesQuantity);
        Term[] rates = Array.FindAll(Adjustments, term => term.Amount.IsRate);
        Term[] ofLine = [.. Adjustments.Except([.. ofUnit, .. rates])];
        Require(takings.Amount.IsMultiplied || !amounts.HasSeveralUnits);
        Require(ofLine.Concat(rates).All(term => term.Kind == AmountKind.Discount));
        Require(rates is [] or [{ Amount.Form: Form.Percent }] && (rates.Length == 0 || ofLine.Length == 0));
        Require(ofLine.Length + rates.Length == 0 || !takings.ReceiptTerms.Exists(term => term.Kind == AmountKind.Discount));
        draft.Columns = draft.Columns with
        {
            UnitPrice = [takings.Amount.Column.Name + string.Concat(ofUnit.Select(Signed))],
            Discount = SumOf(ofLine.Select(term => term.Amount)),
            DiscountPercent = [.. rates.Select(term => term.Amount.Column.Name)],
        };
    }

    private void WriteTotal()
    {
        Require(Array.TrueForAll(Adjustments, term => term.Amount.Form == Form.AsWritten));
        draft.Columns = draft.Columns with { Total = [takings.Amount.Column.Name + string.Concat(Adjustments.Select(Signed))] };

        // A load takes the discounts that lines carry to be part of their receipt's.
        if (takings.ReceiptTerms.Exists(term => term.Kind == AmountKind.Discount))
        {
            return;
        }

        AmountColumn[] discounts = DiscountsInTotal();
        if (discounts.Length == 0)
        {
            return;
        }

        if (Array.TrueForAll(discounts, discount => discount.Form == Form.AsWritten))
        {
            draft.Columns = draft.Columns with { Discount = SumOf(discounts) };
        }
        else if (takings.Start.IsMultiplied && !takings.Steps.Exists(step => step.Has(AmountKind.Tax, AmountKind.Modifier)))
        {
            draft.Columns = draft.Columns with { UnitPrice = [takings.Start.Column.Name] };
        }
    }

    /// <summary>The discounts that the written total is net of.</summary>
    private AmountColumn[] DiscountsInTotal()
    {
        IEnumerable<Term> passed = takings.Steps.Where(step => !step.IsOfReceipts).SelectMany(step => step.Terms);
        Term[] taken = [.. passed.Concat(Adjustments).Where(term => term.Kind == AmountKind.Discount)];
        if (taken.Length > 0)
        {
            return [.. taken.Select(term => term.Amount)];
        }

        Identity? toListValue = takings.Proof
            .Where(identity => !identity.IsOfReceipts)
            .Except(takings.Steps)
            .Where(tie => tie.Terms.All(term => term is { Kind: AmountKind.Discount, Lowers: false }))
            .MaxBy(tie => tie.Terms.Count);
        if (toListValue is { Terms.Count: > 0 })
        {
            return [.. toListValue.Terms.Select(term => term.Amount)];
        }

        if (amounts.Of(AmountKind.Discount).ToArray() is not [{ IsPerReceipt: false, Column.IsRate: false } only])
        {
            return [];
        }

        return !takings.Explains(only.Column) && HasAmounts(only) ? [only] : [];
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
            draft.Columns = draft.Columns with { Tax = Column.NamesOf(silent) };
        }
        else if (tax.Parts.All(part => part.Form == Form.AsWritten))
        {
            bool isOfReceipts = tax.Parts[0].IsPerReceipt || (tax.Shipping is not null && HasOnlySingleLines && draft.Receipt is not null);
            if (isOfReceipts)
            {
                draft.PerReceipt = draft.PerReceipt with { Tax = SumOf(tax.Parts), Shipping = Column.NamesOf(tax.Shipping?.Column) };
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
        if (takings is not { LineTerms: [], ReceiptTerms: [], Amount.Form: Form.AsWritten, Steps: [.., var last] })
        {
            return false;
        }

        bool isNetOfTax = last is { From.Form: Form.AsWritten, Terms: [_, ..], IsExact: true }
            && last.Terms.All(term => term.Kind == AmountKind.Tax)
            && last.To.Values.Select(Math.Sign).SequenceEqual(last.From.Values.Select(Math.Sign));
        if (!isNetOfTax || draft.Columns.Discount.Count == 0)
        {
            return false;
        }

        string gross = last.From.Column.Name;
        draft.Columns = draft.Columns with { Total = [gross], Tax = [$"{gross} - {takings.Amount.Column.Name}"] };
        draft.Mapping = draft.Mapping with { PricesIncludeTax = true };
        return true;
    }

    private void WriteReceipt()
    {
        Require(takings.ReceiptTerms.TrueForAll(term => term.Kind is AmountKind.Discount or AmountKind.Tax));
        Require(draft.Receipt is not null || (takings.ReceiptTerms.IsEmpty && draft.Mapping.PerReceipt.Tax.Count == 0));
        if (draft.Receipt is null)
        {
            return;
        }

        // The load then checks every receipt against the identity that the sample showed.
        Identity? check = takings.Ties
            .Where(tie => tie is { IsOfReceipts: true, IsFirm: true, IsUnderstood: true })
            .Where(tie => tie.Terms.All(term => term.Amount.IsPerReceipt))
            .Where(tie => !tie.Has(AmountKind.Refund))
            .Where(tie => tie.IsExact || NameRanks.IsOfGoodsAlone(tie.To) || takings.Steps.TrueForAll(step => step.IsOfReceipts))
            .MaxBy(tie => (tie.Share, -tie.Terms.Count));
        IEnumerable<string> undone = check?.Terms.Select(term => Signed(term with { Sign = -term.Sign })) ?? [];
        draft.PerReceipt = draft.PerReceipt with
        {
            Discount = SumOf(takings.ReceiptTerms.Where(term => term.Kind == AmountKind.Discount).Select(term => term.Amount)),
            Subtotal = check is null ? [] : [check.To.Column.Name + string.Concat(undone)],
        };
    }

    private void WriteCost()
    {
        Term? proven = takings.AllTerms.FirstOrDefault(term => term is { Kind: AmountKind.Cost, Lowers: true });
        AmountColumn? cost = proven?.Amount ?? amounts.Money.FirstOrDefault(amount =>
            amount is { Kind: AmountKind.Cost, IsPerReceipt: false, Column.IsRate: false } && !takings.Explains(amount.Column));
        if (cost is null || cost.Column.Any(cell => !cell.IsNumber))
        {
            return;
        }

        bool? isForOneUnit = proven is not null ? cost.IsMultiplied : new UnitOrLine(draft, amounts).IsForOneUnit(cost.Column);
        if (isForOneUnit == true)
        {
            draft.Columns = draft.Columns with { UnitCost = [cost.Column.Name] };
        }
        else if (isForOneUnit == false || !amounts.HasSeveralUnits || Vocabulary.Plain(cost.Label) is "cost of goods" or "cogs")
        {
            draft.Columns = draft.Columns with { Cost = [cost.Column.Name] };
        }
    }
}
