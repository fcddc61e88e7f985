#pragma once

// The words by which layers and blocks are named. Terms are in lower case and without Latin
// accents. A term is a whole word, unless a `*` lets the word go on at that end. `_` parts the
// words of one term.

#include <string_view>

namespace cordon::io::detail::dxf {

inline constexpr std::string_view wall_terms =
    "*wall *walls walling wall* partition* prtn structural_bearing masonry gips* gyps* brickwork "
    "blockwork "                                             // English
    "*wand *wande *waende wand* *mauer *mauern mauerwerk* "  // German
    "*muur *muren *wanden metselwerk *gevel *gevels "        // Dutch
    "mur murs *cloison* voile voiles maconnerie* refend* "   // French
    "muro muros pared* tabique* *paredes alvenaria* alv cerramiento* mamposteria* "
    "albanileria paret parets muri muratur* parete pareti tramezz* "  // Romance languages
    "perete pereti zid zidovi ziduri zidarie "
    "*vagg* *vegg *vegger *vaeg *vaegge *seina* "  // Nordic
    "scian* stena steny stene zed zdi zdivo pricky priecky fal falak *falak *duvar* "
    "siena sienos dinding tuong tembok "
    "стен* стін* перегород* *τοιχ* *τοίχ* *墙* *牆* *壁* *벽* *جدار* *جدران* *حوائط* *دیوار* "
    "קיר קירות *ผนัง*";

inline constexpr std::string_view column_terms =
    "column* col cols pillar* pier piers *stutze* *stuetze* saule* pfeiler kolom* poteau* pilier* "
    "colonn* columna* coluna* pilar* pilastr* pelare soyle* slup slupy sloup* oszlop* kolon "
    "kolonlar stalp* колон* *柱* *기둥* *أعمدة*";

inline constexpr std::string_view fitting_terms =
    "door* window* win wind wdw glaz* glass curtain_wall* curtainwall* curt cwmg "
    "storefront* opening* opng tur turen tuer tueren innentu* aussentu* ausentu* haustu* "
    "schiebetu* tor tore *fenster* *offnung* *oeffnung* "
    "*durchbruch* glas* *deur *deuren raam ramen kozijn* porte portes fenetre* menuiserie* "
    "ouverture* vitrage* baie baies rideau puerta* ventana* carpinteria* abertura* vidrio* porta "
    "portas janela* esquadria* finestr* apertur* vetrat* cristal* crystal infiss* serrament* "
    "*dorr* dor dorer *fonster* *vindu* ovi "
    "ovet ikkuna* drzwi okno okna stolarka dvere vrata prozor* ajto* ablak* kapi* pencere* usi "
    "ferestre pintu jendela cua двер* окн* окон вікн* проем* витраж* *门* *門* *窗* *窓* *幕墙* "
    "*建具* *창호* 문 *창문* *أبواب* *نوافذ*";

/// With one of these, a name that says wall or door holds none that stands on this floor.
inline constexpr std::string_view overruling_terms =
    // Annotation
    "text* *text txt dim dims dimen* anno* note notes label* tag tags iden ident* symb* legend* "
    "title* ttlb number* schedule* grid* axis axes cntr centerline* centreline* center_line* "
    "centre_line* defpoints *beschrift* *bemass* *bemas* *achse* maatvoering tekst* cote cotes "
    "cotation* cota cotas acot* axe eje ejes eixo* quote quota testi testo wymiar* opis* koty "
    "размер* текст* оси марк* *标注* *標註* *文字* *寸法* *轴* *芯* *编号* *치수* "
    // Gone, above, below, or seen from the side
    "demo demol* dml wall_d remove* abbruch* abriss* sloop* wyburz* bourani демонт* снос* *拆* "
    "*撤去* "
    "above abov ovhd overhead below belw head header* lintel* sturz* dintel* stem footing* "
    "footer* foundation* fndn *fundament* fondation* cimenta* parapet* elev elevation* ansicht* "
    "alzado* roof* ceiling* clng "
    // What hangs on a wall
    "cabinet* cabs cupboard* *schrank* *schranke wall_unit* mount* hung light lights lighting "
    "lamp* lite "
    "socket* outlet* switch* tile tiles tiling finish* fnsh paint* paper wallpaper* wallbox* "
    "decor* art shelf shelves skirting *belag* *fliese* insul insulation *dammung* *daemmung* "
    "furn* oven ovens heater* clock* "
    "отделк* *装饰*";

inline constexpr std::string_view pattern_terms =
    "hatch* patt pattern* fill* poche *schraff* hachur* achurado* sombreado* hachura* retin* "
    "arcering* штрих* *填充*";

inline constexpr std::string_view joining_terms = "and with und mit et avec y con и";

/// These say that a layer holds something else, unless it also says wall.
inline constexpr std::string_view other_terms =
    "stair* strs step steps handrail* hral railing* *treppe* escal* scala scale trap trappen "
    "schody лестн* *楼梯* *階段* "
    "*mobel* *moebel* moblierung* einrichtung* meub* mobil* mueble* arred* meble мебел* *家具* "
    "fur chair* table* desk* bed beds sofa* casework case millwork appliance* equip* eqpm fixture* "
    "fixt pfix sanit* plumb* toilet* sink* wc kitchen* сантех* *洁具* "
    "elec* elek* power hvac duct* pipe* piping mech* wiring cable* *电气* *给排水* *暖通* "
    "tree* plant plants planting* vegeta* landscap* car cars vehicle* parking road* topo* contour* "
    "frame border rahmen sheet viewport* vport north beam* joist* rafter* slab* area areas "
    "hatch* patt *schraff* hachur* штрих*";

/// With one of these, a wall is not a building's.
inline constexpr std::string_view plot_terms =
    "plot site garden boundary compound retaining garten* grundstuck* jardin";

/// With one of these, lines that adjoin a building are no wing of it.
inline constexpr std::string_view outdoor_terms =
    "balcon* balkon* terrac* terras* terraz* patio* deck* porch* canop* eaves overhang* fence* "
    "kerb* curb* paving ramp* projection* proiezion* proyecc* projecao балкон* *阳台*";

inline constexpr std::string_view camera_terms =
    "cam cams *camera* *kamera* camara* telecamer* cctv ptz surveil* lidar* "
    "radar* камер* видеокамер* видеонаблюд* *摄像* *监控* *カメラ* *카메라*";

/// These tell of a camera only without any of the `rival_terms`.
inline constexpr std::string_view weak_camera_terms = "dome bullet video* видео*";
inline constexpr std::string_view rival_terms =
    "*light *lights lighting lite lamp* luminair* *leuchte* roof* furn* *mobel* *moebel* "
    "*projector* *projektor* beamer *screen* monitor monitors display* tv player* *recorder* "
    "*conferenc* intercom* *phone* speaker* audio* av outlet* socket* rack* video_wall* videowall* "
    "mirror* drain* проектор*";

/// These name the other equipment of a system of cameras, unless a camera comes with it.
inline constexpr std::string_view equipment_terms =
    "monitor monitors nvr dvr *recorder *rekorder junction jbox switch rack server ups psu "
    "power_supply injector cabinet keyboard workstation sign signage";

inline constexpr std::string_view detector_terms = "sensor* capteur* detector* *melder secu*";

/// With one of these, a detector does not watch for people.
inline constexpr std::string_view fire_terms =
    "smoke fire heat flame gas co rauch* brand* feuer* fumee* incendie";

/// With one of these, a name is that of a part of a sensor's symbol.
inline constexpr std::string_view part_terms = "body lens housing bracket base screw* bolt* led";

/// With one of these, it is that of what a sensor sees, which may be its whole symbol.
inline constexpr std::string_view view_terms = "cone fov field_of_view coverage";

/// In the tag of an attribute that names its symbol.
inline constexpr std::string_view naming_terms = "name id tag no nr num number label mark";

/// Uniclass 2015 and 1.4. `^` is the start of a name, after the letter of its author.
inline constexpr std::string_view coded_walls =
    "^ef_25 ^ss_25_10 ^ss_25_11 ^ss_25_12 ^ss_25_13 ^g_25 ^g_251 ^g_252";
inline constexpr std::string_view coded_columns = "^ss_20_30 ^g_26 ^g_261";
inline constexpr std::string_view coded_fittings =
    "^ef_25_30 ^ss_25_30 ^g_321 ^g_322 ^g_25131 ^g_25132";

/// The SfB table, as in ISO 13567 and BS 1192. A number counts after the letter of the architect or
/// the structural engineer.
inline constexpr std::string_view numbered_walls = "^21 ^22 ^210 ^220 ^211 ^221";
inline constexpr std::string_view numbered_fittings = "^31 ^32 ^310 ^320 ^314 ^315 ^325";

}  // namespace cordon::io::detail::dxf
