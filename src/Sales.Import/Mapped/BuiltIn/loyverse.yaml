# Loyverse's "Receipts by item" export. Revenue is Net sales: after discounts and refunds, and before any tax that is added.
source: loyverse
# The export names no zone. Business dates and hours are right whichever this is.
time_zone: UTC
store: Loyverse
columns:
  sku: [SKU, Item]
  name: Item
  variant: Variant
  category: Category
  quantity: Quantity
  total: [Net sales, Gross sales - Discounts]
  discount: Discounts
  tax: Taxes
  cost: Cost of goods
  date: Date
  store: Store
  staff: Cashier name
  receipt: Receipt number
attributes:
  dining: Dining option
  till: POS
return_when:
  Receipt type: [Refund, Reembolso, Remboursement]
leave_out:
  - as: voids
    when:
      Status: ["Cancel*", "Anul*", "Annul*", "Storn*", Abgebrochen, "*batal*", "*ยกเลิก*"]
optional_columns:
  [SKU, Variant, Category, Quantity, Net sales, Gross sales, Discounts, Taxes, Cost of goods, Store, Cashier name, Receipt number,
   Dining option, POS, Receipt type, Status]
also_called:
  Date: [Fecha, Data, Datum, Tanggal, วันที่]
  Receipt number: [Número de recibo, Número do recibo, Numéro du reçu, Numéro de reçu, Belegnummer, Nomor struk, เลขที่ใบเสร็จ]
  Receipt type: [Tipo de recibo, Type de reçu]
  Category: [Categoria, Catégorie, Kategorie, Kategori, ประเภท]
  SKU: [REF, UGS, รหัสSKUสินค้า]
  Item: [Artículo, Artigo, Article, Artikel, Barang, รายการ]
  Variant: [Variante, Varian, ตัวแปร]
  Quantity: [Cantidad, Quantidade, Quantité, Menge, Anzahl, Kuantitas, จำนวน]
  Gross sales: [Ventas brutas, Vendas brutas, Ventes brutes, Bruttoumsatz, Penjualan kotor]
  Discounts: [Descuentos, Descontos, Réductions, Remises, Rabatte, Diskon, ส่วนลด]
  Net sales: [Ventas netas, Vendas líquidas, Ventes nettes, Nettoumsatz, Penjualan bersih, ยอดขายสุทธิ]
  Cost of goods: [Costo de los bienes, Custo das mercadorias, Coût des marchandises, Harga pokok, ต้นทุนของสินค้า]
  Taxes: [Impuestos, Impostos, Steuern, Pajak, ภาษี]
  Dining option: [Tipo de pedido]
  POS: [TPV, PDV]
  Store: [Tienda, Loja, Magasin, Geschäft, Toko, ร้านค้า]
  Cashier name: [Nombre del cajero, Nome do caixa, Nom du caissier, Nama kasir]
  Status: [Estado, Statut, État, สถานะ]
