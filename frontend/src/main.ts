// This is the entry point of the live page. Each import defines an element or installs a listener.

// This one comes first, so that it can drop a second click before any other listener sees it.
import './page/double-click';

import './cell/action-menu';
import './cell/add-cell-menu';
import './cell/cell-form';
import './cell/cell-header';
import './cell/cell-messages';
import './cell/figure-menu';
import './cell/input-menu';
import './cell/markdown';
import './cell/navigation';
import './cell/override-form';
import './cell/parameter-controls';
import './cell/progress-bar';
import './cell/question';
import './cell/result-summary';
import './cell/slider-offers';
import './cell/table-view';
import './cell/upload-button';
import './cell/waiting-notice';
import './chart/chart';
import './diagram/diagram-list';
import './diagram/picture-editor';
import './editor/save-status';
import './editor/source-editor';
import './form/scenario-fields';
import './page/account-list';
import './page/account-menu';
import './page/class-dashboard';
import './page/file-drop';
import './page/flow';
import './page/history-dialog';
import './page/outline';
import './page/peer-list';
import './page/share-dialog';
import './page/shortcuts';
import './page/sign-in-ended';
import './page/slide-show';
import './page/theme';
import './page/title-field';
import './page/unload-guard';
import './report/export-menu';
import './report/slider-dock';
import './report/title-block';
import './report/view-switch';
