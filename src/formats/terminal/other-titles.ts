import { type Meaning, titleKey, usualMeaning } from './column-names';

/** Titles beyond the usual ones, with commas between. Accents and case do not matter. */
const OTHER_TITLES: Partial<Record<Meaning, string>> = {
  container: `cont, ctr, cnt, ctn, ctnr, cntnr, equipment, equip, eqp, eq no, eq nbr, eq id, box no,
    box id, box number, Containernummer, contenedor, contêiner, contentor, conteneur, contenitore,
    konteyner, konteyner numarası, kontener, kontainer, peti kemas, контейнер, номер контейнера,
    箱号, 箱號, 集装箱号, 集装箱编号, 柜号, 櫃號, 貨櫃號碼, 貨櫃編號, 컨테이너, 컨테이너번호,
    コンテナ, コンテナ番号, コンテナー番号`,
  position: `pos, loc, yard slot, yard cell, slot position, stack position, Stellplatz, Lagerplatz,
    Standort, positie, locatie, posición, ubicación, posição, localização, emplacement, posizione,
    pozisyon, konum, lokasyon, saha konumu, posisi, lokasi, vị trí, vị trí bãi, позиция, 位置, 箱位,
    场箱位, 场位, 堆场位置, 堆存位置, 场地位置, 儲位, 장치위치, 장치장위치, 야드위치, 위치, 蔵置場所,
    蔵置位置, ロケーション`,
  block: `blk, blok, bloque, bloco, bloc, blocco, quadra, блок, 箱区, 箱區, 街区, 区块, 區塊, 区, 區, 블록,
    블럭, ブロック`,
  bay: 'bahía, baia, baie, travée, секция, 贝, 贝位, 贝号, 貝, 貝位, 倍位, 베이, ベイ',
  row: `Reihe, rij, fila, fileira, rangée, sıra, baris, hàng, dãy, ряд, 排, 排号, 排位, 행, 로우,
    ロウ, ロー`,
  stack: 'col, Stapel, columna, coluna, colonne, pila, pilha, cột, 列, 列号, 열',
  tier: `level, layer, Lage, Ebene, laag, nivel, altura, piso, niveau, étage, livello, kat, tầng,
    ярус, 层, 层号, 层高, 層, 단, 티어, 段, ティア`,
  priority: `prio, loading sequence, loading seq, loading order, retrieval order, retrieval sequence,
    pick order, pick sequence, Reihenfolge, Priorität, volgorde, secuencia, prioridad, sequência,
    prioridade, priorité, sequenza, öncelik, yükleme sırası, thứ tự, 顺序, 順序, 装船顺序, 发箱顺序,
    优先级, 순서, 작업순서, 선적순서, 우선순위`,
  state: `state, status, transit status, inventory status, stock status, estado, situação, statut,
    stato, durum, trạng thái, статус, 状态, 箱状态, 在场状态, 狀態, 상태, 状態`,
  type: `type, type size, sz tp, sz ty, tp sz, size type iso, iso size type, iso type size, Typ,
    tipo, tipo iso, tip, tipi, konteyner tipi, loại, kích cỡ iso, тип, типоразмер, 箱型, 箱型尺寸,
    尺寸箱型, 尺寸类型, 櫃型, 규격, 타입, タイプ, サイズタイプ`,
  length: `len, sz, feet, nominal length, nom length, Länge, Größe, lengte, tamaño, longitud, tamanho,
    comprimento, taille, longueur, lunghezza, boyut, uzunluk, ukuran, kích cỡ, kích thước, размер,
    尺寸, 箱尺寸, 尺码, 呎吋, 사이즈, 크기, サイズ`,
  weight: `wgt, gross, gross wgt, grs wt, gw, gwt, gross mass, total weight, weight gross, vgm,
    vgm weight, verified gross mass, Gewicht, Bruttogewicht, peso, peso bruto, poids, poids brut,
    peso lordo, ağırlık, brüt ağırlık, berat, trọng lượng, вес, вес брутто, 重量, 毛重, 总重, 總重,
    箱货重, 중량, 총중량, 무게, 総重量`,
  reefer: `is reefer, rf, plug, plugged, plugged in, power, power required, needs power, reefer plug,
    reefer power, active reefer, operating reefer, Kühlcontainer, refrigerado, soğutmalı, 冷藏,
    冷藏箱, 냉동, 冷凍`,
  hazardClass: `imo, dg, hazard, hazards, haz class, hazmat, hazmat class, hazardous, hazardous class,
    imdg classes, un class, dangerous goods, dangerous goods class, Gefahrgut, Gefahrgutklasse,
    IMO Klasse, IMDG Klasse, clase IMO, clase IMDG, classe IMO, classe IMDG, IMO sınıfı, IMDG sınıfı,
    tehlike sınıfı, класс опасности, 危险品类别, 危险品等级, 危类, 危品等级, 危險品類別, 위험물등급,
    危険物クラス`,
  locked: 'is locked',
};

const MEANING_OF_TITLE = new Map(
  (Object.entries(OTHER_TITLES) as [Meaning, string][]).flatMap(([meaning, titles]) =>
    titles.split(',').map((title) => [titleKey(title), meaning] as const),
  ),
);

/** Words round a title that do not change its meaning, as in "Unit Weight in kg". */
const LEADING =
  /^(?:container|cntr|cont|ctr|unit|equipment|equip|eqp?|box|current|cur|yard|yd|numero|nro|num|no|so|n(?=d?[eou]?cont))(?:d[eou])?/;
const TRAILING = /(?:id|no|nr|nbr|num|number|nummer|code|cd|name|flag|yn)$/;
const MEASURE =
  /(?:in|en|em)?(?:kgs?|kilos|m?t|to|tons?|tonnes?|tan|lbs?|ft|feet|吨|噸|톤|公斤|千克|кг|т)$/;

/** What a title that is not a usual one probably means. */
export function guessMeaning(key: string): Meaning | undefined {
  // A title may be given in two scripts, as in "箱号 Container No.".
  const forms = new Set([key, key.replace(/[a-z]/g, ''), key.replace(/[^a-z\d]/g, '')]);
  for (const form of forms) {
    for (const stem of new Set([form, form.replace(LEADING, '')])) {
      const meaning = lookUp(stem) ?? lookUp(stem.replace(TRAILING, '')) ?? measured(stem);
      if (meaning) return meaning;
    }
  }
  return undefined;
}

function lookUp(key: string): Meaning | undefined {
  return usualMeaning(key) ?? MEANING_OF_TITLE.get(key);
}

function measured(key: string): Meaning | undefined {
  const meaning = lookUp(key.replace(MEASURE, ''));
  return meaning === 'weight' || meaning === 'length' ? meaning : undefined;
}
